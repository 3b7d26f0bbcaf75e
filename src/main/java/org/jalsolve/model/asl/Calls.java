package org.jalsolve.model.asl;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Makes single calls of imported functions, through a buffer outside the heap. The caller holds {@link Shim#LOCK}. */
final class Calls {
    /** The arguments, the results, and the marks of the constant numbers. */
    private ByteBuffer buffer = ByteBuffer.allocate(0);

    private long address;
    private int resultsAt;
    private int constantAt;
    private int order;

    /** {@link org.jalsolve.model.expr.Imports.Library#call} explains the arrays. */
    void prepare(double[] arguments, int count, byte[] constant, int numbers, int order) {
        long results = 1L + (order > 0 ? numbers : 0) + (order > 1 ? numbers * (numbers + 1L) / 2 : 0);
        long size = Double.BYTES * (count + results) + numbers;
        if (size > buffer.capacity()) {
            if (size > Integer.MAX_VALUE) {
                throw new OutOfMemoryError("an imported function has too many arguments for its second derivatives");
            }
            buffer = ByteBuffer.allocateDirect((int) size).order(ByteOrder.nativeOrder());
            address = Pointer.nativeValue(Native.getDirectBufferPointer(buffer));
        }
        this.order = order;
        resultsAt = Double.BYTES * count;
        constantAt = (int) size - numbers;
        for (int k = 0; k < count; k++) {
            buffer.putDouble(Double.BYTES * k, arguments[k]);
        }
        for (int k = 0; k < numbers; k++) {
            buffer.put(constantAt + k, constant[k]);
        }
    }

    /** Makes the call that was prepared, and tells whether it succeeded. */
    boolean make(Pointer routine, Pointer strings, double[] results) {
        boolean succeeded = call(
                Pointer.nativeValue(routine),
                Pointer.nativeValue(strings),
                address,
                address + constantAt,
                order,
                address + resultsAt);
        for (int k = 0, at = resultsAt; at < constantAt; k++, at += Double.BYTES) {
            results[k] = buffer.getDouble(at);
        }
        return succeeded;
    }

    private static native boolean call(
            long routine, long strings, long arguments, long constant, int order, long results);
}
