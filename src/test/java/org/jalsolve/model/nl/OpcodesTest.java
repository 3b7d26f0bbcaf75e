package org.jalsolve.model.nl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The value of every operation code, from the format's table. */
class OpcodesTest {
    /** Each formula is read twice: with a, b, z and h as variables, and as constants that the reader folds. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            o0(a, b); 9
            o1(a, b); 5
            o2(a, b); 14
            o3(a, b); 3.5
            o4(-a, b); -1
            o5(b, a); 128
            o6(a, b) + 10*o6(b, a); 5
            o11(a, h, b) + 10*o11(a); 70.5
            o12(b, a, h); 7
            o13(-h); -1
            o14(h); 1
            o15(-a); 7
            o16(a); -7
            o20(z, z) + 2*o20(z, a) + 4*o20(h, z); 6
            o21(a, z) + 2*o21(h, a) + 4*o21(z, a); 2
            o22(b, a) + 2*o22(a, a) + 4*o22(a, b); 1
            o23(b, a) + 2*o23(a, a) + 4*o23(a, b); 3
            o24(b, a) + 2*o24(a, a) + 4*o24(a, b); 2
            o28(b, a) + 2*o28(a, a) + 4*o28(a, b); 6
            o29(b, a) + 2*o29(a, a) + 4*o29(a, b); 4
            o30(b, a) + 2*o30(a, a) + 4*o30(a, b); 5
            o34(z) + 2*o34(h); 1
            o35(h, a, b) + 10*o35(z, a, b); 27
            o37(h); 0.46211715726000974
            o38(h); 0.5463024898437905
            o39(a + b); 3
            o40(h); 0.5210953054937474
            o41(h); 0.479425538604203
            o42(50*b); 2
            o43(b); 0.6931471805599453
            o44(b); 7.38905609893065
            o45(h); 1.1276259652063807
            o46(h); 0.8775825618903728
            o47(h); 0.5493061443340548
            o48(b, z); 1.5707963267948966
            o49(b*h); 0.7853981633974483
            o50(-h); -0.48121182505960347
            o51(h); 0.5235987755982989
            o52(b); 1.3169578969248166
            o53(h); 1.0471975511965979
            o54(a, b, h) + o54(a) + o54(); 16.5
            o55(-a, b); -3
            o56(1234*a, b); 8600
            o57(h/4, b) + o57(5*h, z) + o57(5*a, -1); 42.12
            o58(-b/3, b); -0.66
            o59(a, z, h); 2
            o60(a, a, b, a); 2
            o61('s', 't', 's') + a; 8
            o62(b, a) + 2*o62(a, a) + 4*o62(a, b); 3
            o63(b, a) + 2*o63(a, a) + 4*o63(a, b); 6
            o61('t', o65(z, 's', 't')); 1
            o66(b, a) + 2*o66(a, a) + 4*o66(a, b); 2
            o67(b, a) + 2*o67(a, a) + 4*o67(a, b); 4
            o68(b, a) + 2*o68(a, a) + 4*o68(a, b); 1
            o69(b, a) + 2*o69(a, a) + 4*o69(a, b); 5
            o70(a, b, h) + 2*o70(a, z, h); 1
            o71(z, z, h) + 2*o71(z, z); 1
            o72(a, z, 1) + 2*o72(z, z, 1); 2
            o73(a, b) + 2*o73(z, z) + 4*o73(a, z); 3
            o74(a, b, h) + 2*o74(a, b, a); 1
            o75(a, b, h) + 2*o75(a, a, a); 2
            o76(a, 3) + o77(a) + o78(3, b); 401
            o79(b); 0.8807970779778823
            o80(-a, b); -49
            """)
    void anOperationHasItsValue(String formula, double expected) {
        Model variables = new Model("a", "b", "z", "h");
        Model constants =
                new Model(4).define("a", "7").define("b", "2").define("z", "0").define("h", "0.5");
        for (Model model : new Model[] {variables, constants}) {
            assertEquals(expected, Dense.objective(model.minimise(formula).tape(), 7, 2, 0, 0.5), 1e-14);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1, -2, 3, 1, 5; -4; -8; 1
            1, -2, 3, 1, 5; -2; -6; 3
            1, -2, 3, 1, 5; 0; 0; 3
            1, -2, 3, 1, 5; 1; 3; 3
            1, -2, 3, 1, 5; 2; 8; 5
            -1, 0, 2; 0; 0; 2
            -1, 0, 2; -3; 3; -1
            1, -3, 2, -2, 4; -1; -4; 4
            1, 2, 3, 4, 5; 5; 13; 5
            """)
    void aPiecewiseLinearTermIsZeroAtZero(String pieces, double x, double value, double slope) {
        Model model = new Model(1).minimise("piecewise(" + pieces + ", x0)");
        assertEquals(value, Dense.objective(model.tape(), x), 0);
        assertEquals(slope, Dense.gradient(model.tape(), x)[0], 0);
    }
}
