import numpy as np
from scipy import constants, special

from kessenikh_lib import integral_a, radiated_power, step_current, wave_impedance_log, wire_fields
from kessenikh_lib._tube.gap import equivalent_source
from kessenikh_lib.constants import GAMMA, ZETA0
from kessenikh_lib.evidence import power_share_within
from tests.page.equations import Equation
from tests.page.plots import curves, labels, near
from tests.routes import reactance
from tests.routes.step import at_tau, faded_rule, on_the_real_axis
from tests.routes.surface_wave import by_poynting, heat_share
from tests.routes.uniform_gap import with_a_uniform_gap
from tests.routes.wire import EMF, KA, RADIUS, WIRE, a_by_power, amperes
from tests.stated import at_most

C = 0.7  # the speed of light, so that a missing one shows
AWG_14 = 1.628e-3 / 2  # from a wire table


def after_step(tau, **others):
    meanings = {"tau": tau, "c": C, "t": tau * RADIUS / C, "I": EMF * on_the_real_axis(tau)}
    return WIRE | meanings | others


def conductance(omega):
    """Return G. Below the library's range of ka, A is its thin-wire limit."""
    ka = omega * RADIUS / C
    a = np.where(ka > 1e-100, integral_a(np.maximum(ka, 1e-100)), -1 / np.log(GAMMA * ka))
    return np.pi / ZETA0 * (a + ka)


def at_any_tau(tau):
    """Return the current after a step of 1 V. Below the library's range, A is 1/2."""
    early = (2 / tau + np.pi / 2) / ZETA0
    return np.where(tau > 1e-3, at_tau(np.maximum(tau, 1e-3)), early)


def wave(part):
    """Return a real field that obeys eq. 6 with c = 1, as a function of place and time."""
    k, h, kappa = 1.3, 0.5, 1.2
    factor, order = {"E_z": (1, 0), "E_rho": (-1j * h / kappa, 1), "H": (-1j * k / kappa, 1)}[part]
    return lambda rho, z, t: np.real(
        factor * special.hankel1(order, kappa * rho) * np.exp(1j * (h * z - k * t))
    )


def resistance(omega):
    """Return R of the wire whose k' is 1e-9 where omega is 1.3."""
    return reactance.one_arm(1e-9 * omega / 1.3, 1).real


STEP = WIRE | {"wave": 1.1}
ALONG_THE_WIRE = WIRE | {"x": 0.2, "c": C, "t": 1.3 / C, "z": 0.5, "tau": 1.2 / RADIUS}
ALONG_THE_WIRE |= {"h": lambda k_prime, x: np.sqrt(k_prime**2 - x**2) / RADIUS, "wave": 4}
MAXWELL = {part: wave(part) for part in ["E_z", "E_rho", "H"]} | {"rho": 0.7, "z": 1.1, "t": 0.4}
STEPPED = {"I": lambda t: EMF * at_any_tau(C * t / RADIUS)}
NEAR_THE_WIRE = {"zeta_0": ZETA0, "a": 0.01, "rho": 0.5, "I": amperes(0.01, 100), "within": 1e-3}

EQUATIONS = {
    "untagged 1": Equation(STEP | {"t": 1.1, "V": EMF}),
    "10.1": Equation(after_step(3, G=conductance, wave=3 * RADIUS / C)),
    "10.2": Equation(WIRE | {"G": 2 * radiated_power(KA)}),
    "10.3": Equation({"x": 0.7, "tau": 1.1, "wave": 1.1}),
    "10.4": Equation(after_step(3, wave=3)),
    "untagged 2": Equation({"x": 0.7, "tau": 1.3}),
    "10.5": Equation(after_step(3)),
    "10.6": Equation(ALONG_THE_WIRE),
    "untagged 3": Equation(WIRE | {"tau": 1.1, "wave": 1.1, "x_0": 0.4}),
    "untagged 4": Equation(after_step(1e8, x_0=2 / (GAMMA * 1e8), within=0.004)),
    "10.7": Equation(after_step(1e8, within=0.004)),
    "10.8": Equation(after_step(0.01, within=0.01)),
    "untagged 5": Equation(
        WIRE
        | {"omega": KA * C / RADIUS, "wave": KA * C / RADIUS, "G": 2 * radiated_power(KA)}
        | STEPPED
    ),
    "untagged 6": Equation({"omega": 1.3, "wave": 1.3, "gamma": GAMMA}),
    "10.9": Equation(MAXWELL),
    "untagged 7": Equation(
        NEAR_THE_WIRE | {"P": power_share_within(0.01, 0.5, 100) * radiated_power(0.01) / 2}
    ),
    "untagged 8": Equation({"omega": 1.3, "wave": 1.3, "gamma": GAMMA, "j": 1j}),
    "10.10": Equation(reactance.thin_case()),
    "10.11": Equation(reactance.thin_case(within=0.01) | {"omega": 1.3, "R": resistance}),
    "10.12": Equation(reactance.thin_case(1e-3, 1e-5) | {"W": 1 / (4 * radiated_power(1e-3))}),
}


def check_the_analogy():
    """At the front the electric field is tangential, and well behind it the cable's law holds."""
    angle, distance = np.radians([30, 60, 90]), 1000
    e_rho, e_z, _ = wire_fields(0.01, distance * np.sin(angle), distance * np.cos(angle))
    normal = e_rho * np.sin(angle) + e_z * np.cos(angle)
    assert np.all(abs(normal) < 0.001 * np.hypot(abs(e_rho), abs(e_z))), "no charge on the front"
    front_radius = np.sqrt(5000**2 - 4000**2)
    amperes_there = step_current(5000 / constants.c, diameter=2, distance=4000)
    near(1 / (2 * amperes_there), ZETA0 / (2 * np.pi) * np.log(front_radius), 0.02)


def check_where_the_power_goes(names):
    """Inside the cones by the phase of H0, and on copper by the surface wave's Poynting flux."""
    x = 0.01 * np.sin(np.radians(1))
    inside = np.arctan2(special.j0(x), -special.y0(x)) / ZETA0 / radiated_power(0.01)
    near(1 - names["outside_the_cones"] / radiated_power(0.01), inside, 1e-4)
    near(names["on_copper"], by_poynting(AWG_14, 7.1e6, 5.8e7), 2e-3)
    near([inside, names["on_copper"]], [1 / 2, 3 / 4], 0.03, "half, and three quarters")
    excess = names["on_copper"] - heat_share(AWG_14, 7.1e6, 5.8e7)
    assert 0 < excess < 0.02, "taken alone, the wave carries slightly more than all the heat"


def check_the_slopes():
    """At k' = 0.001 eq. 10.11 holds with the slope of R, and that of W is a tenth less."""
    wires = 1e-3 * np.exp([-0.01, 0.01])
    (of_r,) = np.diff([reactance.one_arm(ka, 1).real for ka in wires]) / 0.02
    near(np.pi / 2 * of_r, reactance.one_arm(1e-3, 1).imag, 0.015, "X, from the slope of R")
    for w in [1 / (4 * radiated_power(wires)), [60 / a_by_power(ka) for ka in wires]]:
        assert round(1 - np.diff(w)[0] / 0.02 / of_r, 1) == 0.1, "a tenth less"


def check_the_width_of_a_gap():
    """The two-sided wire's gap lies between sources of a quarter and of a third of its width."""
    for ka, gap in [(0.01, 1e-4), (1e-5, 0.01)]:  # far narrower than the radius, and far wider
        x = with_a_uniform_gap(constants.c / (2 * np.pi), 2 * ka, gap).imag / 2
        assert (
            reactance.one_arm(ka, gap / 4 / ka).imag < x < reactance.one_arm(ka, gap / 3 / ka).imag
        )


def numbers(names):
    check_the_analogy()
    check_the_slopes()
    check_the_width_of_a_gap()
    check_where_the_power_goes(names)
    wavelength = constants.c / 7.1e6
    ka = 2 * np.pi * AWG_14 / wavelength
    ohms = 1 / (4 * radiated_power(ka))
    outer_radius = AWG_14 * np.exp(2 * np.pi * ohms / ZETA0)
    assert round(outer_radius / wavelength, 1) == 0.1, "about a tenth of the wavelength"
    assert abs(60 / a_by_power(ka) / ohms - 1) < 0.003, "eq. 14 is as good"

    frames, cell = names["frames"], names["CELL"]
    misfits = [
        frames[ct, 0, round(z / cell)] / on_the_real_axis(np.sqrt(ct**2 - (z + cell / 2) ** 2)) - 1
        for z, ct in [(0, 10), (0, 30), (0, 60), (20, 30), (20, 60)]
    ]
    frequency, weights = faded_rule(1e-9)  # k' tau, at tau = 10
    from_a = 2 / ZETA0 * integral_a(frequency / 10) * np.sin(frequency) / frequency @ weights
    near(on_the_real_axis(10) - from_a, 2 / (ZETA0 * 10), what="the missing term's current")
    near(names["within_one"][10::10], power_share_within(0.01, 1, [1, 10, 100, 1000]), 1e-3)

    r_error, *x_bounds = reactance.bounds()
    arm, w_of_arm = reactance.one_arm(1e-3, 1), 1 / (4 * radiated_power(1e-3))
    near(-arm.imag / w_of_arm, 1 / 4, 0.02, "a quarter of W")
    near(names["two_sided"], with_a_uniform_gap(7.1e6, 2 * AWG_14, 0.01), 1e-4)
    shares = [equivalent_source(a, gap)[0] / gap for a in (1e-8, 1) for gap in (1e-10, 0.3)]
    near([min(shares), max(shares)], [1 / 4, 1 / 3], 0.02, "alpha over the gap")
    return [
        "it still has the area 1, but",
        ("about {} Ω, whatever its radius", reactance.LIMIT),
        r"For $k'$ up to 0.001, and $\alpha$ from 0.1 to 10 radii",
        ("$X$ is between {} and {} Ω", *x_bounds),
        ("$R$ is within {} % of eq. 10.10", r_error),
        (
            r"with $\alpha = 100a$, $X$ is {} Ω at $k' = 0.001$, but {} Ω at $k' = 10^{-6}$",
            *(reactance.one_arm(ka, 100).imag for ka in (1e-3, 1e-6)),
        ),
        "all four curves at $k' = 0.001$",
        (
            "at $k' = 0.001$ it is a tenth less. There the reactance is a quarter of $W$, "
            "and $R$ is {} % below",
            100 * (1 - arm.real / w_of_arm),
        ),
        "first wire, with a gap of 1 cm",
        ("a reactance, which is about {} Ω", reactance.LIMIT),
        ("Take a wire {} mm across (14 AWG), at 7.1 MHz", 2e3 * AWG_14),
        "a thicker wire, with $k' = 0.01$",
        ("the estimate $W'$ is {} % high", 100 * (wave_impedance_log(ka) / ohms - 1)),
        ("an outer radius of {} m", outer_radius),
        "it runs from 0 to",
        ("The front's {} m is {} wavelengths", *np.array([wavelength, 1]) / (2 * np.pi * GAMMA)),
        ("wire's own {} m is", outer_radius),
        "is near 1 for",
        "replace it by 1 up to",
        "at the feed and 20 radii along",
        ("agrees with eq. 10.5 within {} %", at_most(100 * np.abs(misfits).max(), "0.3")),
        ("would be {} % too low at $ct = 10a$", 100 * (1 - from_a / frames[10, 0, 0])),
        "Lines of power flow for $k' = 0.01$",
        (
            "after {} wavelengths, {} % still runs",
            1000 / (2 * np.pi),
            100 * power_share_within(0.01, 1, 1000),
        ),
        "For $k' = 0.01$, half of the power leaves within 1° of the wire",
        r"wire to ground is $60 \ln(2d/a)$ ohms",
    ]


def plot_10_1(figure):
    (axes,) = figure.axes
    curves(
        axes,
        lambda tau: 1 / (2 * on_the_real_axis(tau)),
        lambda tau: ZETA0 / (2 * np.pi) * np.log(tau),
        lambda tau: ZETA0 * tau / 4,
    )
    labels(axes, ("the wire", 0), ("cable", 1), ("slot", 2))


def plot_10_2(figure):
    *panels, _ = figure.axes
    levels = []
    for axes, ct in zip(panels, [15, 35, 55], strict=True):
        (image,), (circle, _) = axes.images, axes.patches
        field, (_, far, wire, _) = np.asarray(image.get_array()), image.get_extent()
        assert f"ct = {ct}a" in axes.get_title() and image.origin == "lower"
        assert circle.radius == ct and circle.center == (0, wire)
        centres = (np.arange(len(field)) + 0.5) * far / len(field)
        distance = np.hypot(centres[:, None], centres)
        assert abs(field[distance > ct + 4]).max() < field.max() / 1000, "it ends at the front"
        near(field[0, 0], 1e3 * on_the_real_axis(ct), 0.003, "the current at the feed")
        near(field[distance < ct / 2], field[0, 0], 0.1, "the nearly even field")
        assert abs(distance.flat[field.argmax()] - ct) < 2, "the dark rim"
        levels.append(field[0, 0])
    assert np.all(np.diff(levels) < 0), "the colour fades"


def plot_10_3(figure):
    def milliamperes(z):
        return lambda ct: 1e3 * on_the_real_axis(np.sqrt(ct**2 - (z + 0.125) ** 2))

    (axes,) = figure.axes
    curves(axes, milliamperes(0), None, milliamperes(20), None)
    for dots, z in zip(axes.lines[1::2], [0, 20], strict=True):
        ct, solved = dots.get_xydata().T
        behind = ct > z + 6
        near(solved[behind] / [milliamperes(z)(each) for each in ct[behind]], 1, 0.01)
        assert np.all(abs(solved[ct < z - 2]) < 0.01), "nothing arrives before the front"
    feed, along = (text.get_color() for text in axes.texts)
    assert [line.get_color() for line in axes.lines] == [feed, feed, along, along]
    assert "feed" in axes.texts[0].get_text() and "20a" in axes.texts[1].get_text()


def plot_10_4(figure):
    (axes,) = figure.axes
    (contours,) = axes.collections
    for level, path, label in zip(
        contours.levels, contours.get_paths(), contours.labelTexts, strict=True
    ):
        kz, krho = path.vertices[np.argsort(path.vertices[:, 0])].T
        assert np.all(np.diff(krho) > 0), "every line keeps rising"
        for z, rho in [(kz[3], krho[3]), label.get_position()]:
            near(100 * power_share_within(0.01, rho, z), level, 0.01, "the share under a line")
        assert label.get_text() == f"{level:.0f} %"
        # No power crosses the line: the Poynting vector has its slope.
        z, rho = np.sqrt(kz[0] * kz[6]), np.sqrt(krho[0] * krho[6])
        e_rho, e_z, h_phi = wire_fields(0.01, rho, z)
        slope = -(e_z * h_phi.conj()).real / (e_rho * h_phi.conj()).real
        near(np.log(krho[6] / krho[0]) / np.log(kz[6] / kz[0]), slope * z / rho, 0.03, "a slope")
    assert np.log(krho[-1] / krho[0]) / np.log(kz[-1] / kz[0]) > 0.9, "the outermost is a ray"
    curves(axes, 1)


def plot_10_5(figure):
    (axes,) = figure.axes
    widths = [0.1, 1, 10, 100]
    curves(axes, reactance.LIMIT, None, None, None, None)
    for line, width, label in zip(axes.lines[1:], widths, axes.texts[:4], strict=True):
        ka, drawn = line.get_xydata()[::8].T
        near(drawn, [reactance.one_arm(each, width).imag for each in ka])
        near(drawn[0], reactance.LIMIT, 0.01, "the thinnest wire's X")
        assert label.get_color() == line.get_color()
    labels(axes, ("= 0.1a", 1), ("= a", 2), ("= 10a", 3), ("= 100a", 4))
