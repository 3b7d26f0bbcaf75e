package org.jalsolve.front.resident;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ConnectionTest {
    /** A line must not wait for the next one, which a long iteration may hold back for minutes. */
    @Test
    @Timeout(60)
    void gatheredLinesArriveByThemselvesAndTheResultOnlyWithTheExitStatus(@TempDir Path folder) throws IOException {
        UnixDomainSocketAddress address = UnixDomainSocketAddress.of(folder.resolve("s"));
        try (ServerSocketChannel listener =
                        ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(address);
                SocketChannel near = SocketChannel.open(address);
                SocketChannel far = listener.accept()) {
            Connection client = new Connection(near);
            Connection server = new Connection(far);
            server.gatherLines();
            for (byte line = 0; line < 3; line++) {
                server.send(Connection.OUT, line);
                assertEquals(line, client.receive().bytes().get());
            }
            server.send(Connection.OUT);
            server.send(Connection.ERR);
            assertEquals(Connection.OUT, client.receive().kind());
            assertEquals(Connection.ERR, client.receive().kind());

            server.send(Connection.OUT);
            server.holdBack();
            server.send(Connection.ASIDE);
            assertEquals(Connection.OUT, client.receive().kind());
            near.configureBlocking(false);
            assertEquals(0, near.read(ByteBuffer.allocate(1)));
            server.send(Connection.EXIT);
            assertEquals(Connection.ASIDE, client.receive().kind());
            assertEquals(Connection.EXIT, client.receive().kind());
        }
    }
}
