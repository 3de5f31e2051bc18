package org.treelift.cli;

import java.util.List;

/** Complex arithmetic for the tests' own power flows. */
record Complex(double re, double im) {
    static Complex polar(double size, double degrees) {
        return new Complex(size * Math.cos(Math.toRadians(degrees)), size * Math.sin(Math.toRadians(degrees)));
    }

    /** The power that enters a branch at each end, per unit, from its admittance matrix. */
    static List<Complex> flows(Complex from, Complex to, Complex impedance, double charging, Complex tap) {
        Complex series = new Complex(1, 0).over(impedance);
        Complex ytt = series.plus(new Complex(0, charging / 2));
        Complex yff = ytt.over(tap.times(tap.conjugate()));
        return List.of(
                from.times(yff.times(from)
                        .minus(series.over(tap.conjugate()).times(to))
                        .conjugate()),
                to.times(ytt.times(to).minus(series.over(tap).times(from)).conjugate()));
    }

    Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    Complex minus(Complex other) {
        return plus(other.times(-1));
    }

    Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    Complex over(Complex other) {
        return times(other.conjugate()).times(1 / other.norm());
    }

    Complex conjugate() {
        return new Complex(re, -im);
    }

    double norm() {
        return re * re + im * im;
    }

    double abs() {
        return Math.hypot(re, im);
    }
}
