package org.jalsolve.model.asl;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes single calls of imported functions, through a buffer outside the heap. The caller holds {@link Shim#LOCK}. */
final class Calls {
    /** The slow way to the native function, if JNI cannot be had: Java binds a library to one class loader alone. */
    private static final @Nullable Function BY_JNA = bindOrFind();

    /** The arguments, the results, and the marks of the constant numbers. */
    private ByteBuffer buffer = ByteBuffer.allocate(0);

    private long address;
    private int resultsAt;
    private int constantAt;
    private int order;

    private static @Nullable Function bindOrFind() {
        String library = Objects.requireNonNull(Bridge.library()).getPath();
        try {
            System.load(library);
            return null;
        } catch (UnsatisfiedLinkError boundElsewhere) {
            return NativeLibrary.getInstance(library).getFunction("Java_org_jalsolve_model_asl_Calls_call");
        }
    }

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
        long function = Pointer.nativeValue(routine);
        long texts = Pointer.nativeValue(strings);
        long constant = address + constantAt;
        long answer = address + resultsAt;
        boolean succeeded = BY_JNA == null
                ? call(function, texts, address, constant, order, answer)
                : (byte) BY_JNA.invoke(
                                byte.class,
                                new @Nullable Object[] {null, null, function, texts, address, constant, order, answer})
                        != 0;
        for (int k = 0, at = resultsAt; at < constantAt; k++, at += Double.BYTES) {
            results[k] = buffer.getDouble(at);
        }
        return succeeded;
    }

    private static native boolean call(
            long routine, long strings, long arguments, long constant, int order, long results);
}
