package org.jalsolve.model.nl;

/** Values that the modeller attached to the parts of a model. Parts that are not listed have 0. */
public record Suffix(Target target, String name, int[] indices, double[] values) {
    /** In the order of the format's codes. */
    public enum Target {
        VARIABLES,
        ROWS,
        OBJECTIVES,
        PROBLEM
    }

    private static final int TARGET_BITS = 3;
    private static final int REAL_BIT = 4;

    /** Reads an S segment. */
    static Suffix read(Tokens in, Header header) {
        int kind = in.code(REAL_BIT | TARGET_BITS, "the kind of suffix");
        int count = in.count();
        String name = in.name();
        in.endRecord();
        int[] sizes = {header.variables(), header.rows() + header.logicalRows(), header.objectives(), 1};
        int size = sizes[kind & TARGET_BITS];
        if (count > size) {
            throw in.error("suffix " + name + " has " + count + " values for " + size + " items");
        }
        Suffix suffix = new Suffix(Target.values()[kind & TARGET_BITS], name, new int[count], new double[count]);
        for (int k = 0; k < count; k++) {
            suffix.indices[k] = in.index(size, "the suffix index");
            suffix.values[k] = (kind & REAL_BIT) != 0 ? in.real() : in.suffixInteger();
            in.endRecord();
        }
        return suffix;
    }
}
