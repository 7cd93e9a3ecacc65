"""A proof of the digits: A lies in a ball that is computed with rigorous error bounds.

In t = ln x, eq. 14 is the integral of w/N with w = k'/sqrt(x^2 + k'^2), which falls from 1 to 0.
The Wronskian makes 1/N the derivative of theta/pi, so each tail lies between the change in
theta/pi times the smallest w on it, and that times the largest.
"""

from flint import acb, arb


def enclose(ka):
    k, pi = arb(ka), arb.pi()

    def integrand(t, analytic):
        x = t.exp()
        if not x.real > 0:  # K0 has a cut, which the integrator must stay clear of
            return acb("nan")
        n = x.bessel_k(0) ** 2 + (pi * x.bessel_i(0)) ** 2
        return k / (x * x + k * k).sqrt(analytic=analytic) / n

    def w_and_angle(t):
        x = arb(t).exp()
        return k / (x * x + k * k).sqrt(), (pi * x.bessel_i(0) / x.bessel_k(0)).atan() / pi

    first, last = int(float(k.log())) - 20, 3
    body = acb.integral(integrand, first, last, abs_tol=1e-21, rel_tol=1e-19).real
    (w_first, below), (w_last, up_to_last) = w_and_angle(first), w_and_angle(last)
    return body + below * w_first.union(arb(1)) + (0.5 - up_to_last) * w_last.union(arb(0))


WIRES = [1e-100, 1e-12, 3e-10, 1e-8, 1e-6, 7e-5, 1e-3, 0.02, 0.3, 1, 8, 200, 1e4]
