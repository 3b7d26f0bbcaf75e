package org.jalsolve.front.resident;

import java.io.Flushable;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jalsolve.solve.result.Budget;

/**
 * One command line of a client, with all that a cold process would have inherited.
 *
 * @param folder leads to the client's working folder
 * @param notice takes the remark that a process stays; it is shown only in the call that has started the process
 * @param beforeResult to be called between a solve's log and its result, which is then shown whole or not at all
 * @param budget started with the call, and cancelled when the client is interrupted or ends
 */
public record Call(
        Path folder,
        List<String> words,
        Map<String, String> environment,
        OutputStream out,
        OutputStream err,
        OutputStream notice,
        Runnable beforeResult,
        Budget budget) {

    /** A request has the folder, the number of words, the words and the environment, each ended by a zero byte. */
    static Call read(Connection.Frame request, Connection connection, Flushable earlierOutput) {
        Charset encoding = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
        List<String> fields =
                List.of(encoding.decode(request.bytes()).toString().split("\0", -1));
        int firstVariable = 2 + Integer.parseInt(fields.get(1));
        Map<String, String> environment = new HashMap<>();
        for (String entry : fields.subList(firstVariable, fields.size())) {
            int equals = entry.indexOf('=');
            if (equals > 0) {
                environment.putIfAbsent(entry.substring(0, equals), entry.substring(equals + 1));
            }
        }
        // An error message is the result of its call.
        Flushable beforeError = () -> {
            earlierOutput.flush();
            connection.holdBack();
        };
        return new Call(
                Path.of(fields.get(0)),
                fields.subList(2, firstVariable),
                environment,
                connection.stream(Connection.OUT, earlierOutput),
                connection.stream(Connection.ERR, beforeError),
                request.kind() == Connection.FIRST_RUN
                        ? connection.stream(Connection.ASIDE, earlierOutput)
                        : OutputStream.nullOutputStream(),
                connection::holdBack,
                new Budget());
    }
}
