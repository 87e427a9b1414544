"""Classical theories of sections, to judge Ogive by. They share no code with it.

A section is an N x 2 array of points, from the trailing edge round the nose and back, in either
direction, joined by straight lines. Angles are in degrees. Coefficients are on a chord of 1 in the
points' own units, and moments are positive nose up, which is trailing edge down.

    flow = panel_method(naca("2412"), alpha=4, mach=0.3)
    flow.cl, flow.cm, flow.cp, flow.hinge_moment((0.75, 0))
    shock_expansion([(1, 0), (0.5, 0.05), (0, 0), (0.5, -0.05), (1, 0)], alpha=2, mach=3).cd
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq, minimize_scalar

QUARTER_CHORD = (0.25, 0)
# The joint and the scale of the 210 to 250 mean lines.
FIVE_DIGIT = {1: (0.0580, 361.4), 2: (0.1260, 51.64), 3: (0.2025, 15.957), 4: (0.2900, 6.643),
              5: (0.3910, 3.230)}


def cosine_spacing(count):
    return (1 - np.cos(np.linspace(0, np.pi, count + 1))) / 2


def mean_line(digits, x):
    """The height and slope of a NACA four- or five-digit mean line."""
    if len(digits) == 5:
        joint, scale = FIVE_DIGIT[int(digits[1])]
        scale *= int(digits[0]) / 12
        ahead = np.minimum(x - joint, 0)
        return scale * (ahead**3 + joint**3 * (1 - x)), scale * (3 * ahead**2 - joint**3)
    camber, crest = int(digits[0]) / 100, int(digits[1]) / 10 or 0.5
    reach = np.where(x < crest, crest, 1 - crest)
    return camber * (1 - ((x - crest) / reach) ** 2), -2 * camber * (x - crest) / reach**2


def naca(digits, panels_a_side=120, closed=True):
    """Such as "2412" or "23012". `closed` changes the last coefficient to leave no base."""
    digits, x = digits.removeprefix("naca"), cosine_spacing(panels_a_side)
    last = -0.1036 if closed else -0.1015
    half = int(digits[-2:]) / 20 * (0.2969 * np.sqrt(x)
                                    + np.polyval([last, 0.2843, -0.3516, -0.1260, 0], x))
    height, slope = mean_line(digits, x)
    middle, offset = x + 1j * height, 1j * half * np.exp(1j * np.arctan(slope))
    return as_points(np.r_[(middle + offset)[::-1], (middle - offset)[1:]])


def as_points(z):
    return np.c_[z.real, z.imag]


def anticlockwise(points):
    """The points as complex numbers, upper side first, without repeats."""
    z = np.asarray(points, float) @ [1, 1j]
    z = z[np.r_[True, np.abs(np.diff(z)) > 1e-12]]
    return z if (z.conj() * np.roll(z, -1)).imag.sum() > 0 else z[::-1]


def subdivided(points, pieces):
    """The same polygon with each side in `pieces` panels, finest at its corners."""
    z = anticlockwise(points)
    return as_points(np.r_[(z[:-1, None] + np.outer(np.diff(z), cosine_spacing(pieces)[:-1])).flat,
                           z[-1]])


def pressure_loads(starts, ends, cp, alpha, about):
    """The cl, cd and cm of anticlockwise panels."""
    forces = 1j * cp * (ends - starts)
    total = forces.sum() * np.exp(-1j * np.radians(alpha))
    arms = (starts + ends) / 2 - complex(*about)
    return np.array([total.imag, total.real, -(arms.conj() * forces).imag.sum()])


@dataclass(frozen=True)
class SectionFlow:
    cl: float
    cd: float
    cm: float
    nodes: np.ndarray  # complex, upper side first
    cp: np.ndarray  # on each panel

    @property
    def midpoints(self):
        return as_points((self.nodes[1:] + self.nodes[:-1]) / 2)

    def hinge_moment(self, hinge, flap=0):
        """Of the wall behind the line through `hinge` that halves the bend of `flap` degrees."""
        behind = ((self.nodes - complex(*hinge)) * np.exp(0.5j * np.radians(flap))).real
        cut = (behind[1:] > 0) != (behind[:-1] > 0)
        share = np.divide(behind[:-1], -np.diff(behind), out=np.zeros(len(cut)), where=cut)
        crossing = self.nodes[:-1] + share * np.diff(self.nodes)
        starts = np.where(behind[:-1] > 0, self.nodes[:-1], crossing)
        ends = np.where(behind[1:] > 0, self.nodes[1:], crossing)
        return float(pressure_loads(starts, ends, self.cp, 0, hinge)[2])


def prandtl_glauert(cp, mach):
    return cp / np.sqrt(1 - mach**2)


def karman_tsien(cp, mach):
    """It has a pole far beyond the critical pressure: not for a sharp nose at incidence."""
    beta = np.sqrt(1 - mach**2)
    return cp / (beta + mach**2 / (1 + beta) * cp / 2)


def critical_cp(mach, gamma=1.4):
    """Where the flow reaches the speed of sound, and the corrections stop holding."""
    ratio = ((2 + (gamma - 1) * mach**2) / (gamma + 1)) ** (gamma / (gamma - 1))
    return 2 * (ratio - 1) / (gamma * mach**2)


def log_integrals(z, starts, ends, cut=-1):
    """Of log(z - s) along each panel, alone and times the share of the panel passed.

    The logarithm's cut runs from s in the direction `cut`, and must not cross z.
    """
    near, far = (z[:, None] - starts) / -cut, (z[:, None] - ends) / -cut
    log_near, log_far = (np.log(np.where(w == 0, 1, w)) for w in (near, far))
    step, length = near - far, np.abs(ends - starts)
    plain = near * log_near - far * log_far - step
    weighted = near * plain - (near**2 * (2 * log_near - 1) - far**2 * (2 * log_far - 1)) / 4
    return plain * length / step, weighted * length / step**2


def surface_speeds(z, alpha):
    """The vortex sheet, linear between nodes, that makes the wall a streamline.

    The formulation is Drela's (XFOIL, 1989): an open base sheds the trailing edge's speed along
    the bisector of its sides.
    """
    count, tangents = len(z), np.diff(z) / np.abs(np.diff(z))
    plain, weighted = log_integrals(z, z[:-1], z[1:], -tangents)
    matrix = np.zeros((count + 1, count + 1))
    matrix[:count, :count - 1] -= (plain - weighted).real / (2 * np.pi)
    matrix[:count, 1:count] -= weighted.real / (2 * np.pi)
    matrix[:count, count] = -1  # the wall's own stream function
    matrix[count, [0, count - 1]] = 1  # Kutta's condition
    stream = np.r_[-(z * np.exp(-1j * np.radians(alpha))).imag, 0]
    if abs(z[0] - z[-1]) < 1e-9 * np.ptp(z.real):
        # The two end nodes give one equation; the other makes the mean speed smooth there.
        matrix[count - 1], stream[count - 1] = 0, 0
        matrix[count - 1, [0, 1, 2, count - 3, count - 2, count - 1]] = 1, -2, 1, -1, 2, -1
    else:
        wake, base = np.exp(1j * np.angle(tangents[-1] - tangents[0])), z[0] - z[-1]
        turn = wake * abs(base) / base
        vortex = -log_integrals(z, z[-1:], z[:1], -base / abs(base))[0].real
        source = log_integrals(z, z[-1:], z[:1], wake)[0].imag
        matrix[:count, [count - 1]] += (turn.real * vortex - turn.imag * source) / (2 * np.pi)
    return np.linalg.solve(matrix, stream)[:count]


def panel_method(points, alpha, mach=0, correction=prandtl_glauert, about=QUARTER_CHORD):
    """Potential flow. Give a hundred points a side, or a polygon that is `subdivided`."""
    z = anticlockwise(points)
    speed = surface_speeds(z, alpha)
    first, second = speed[:-1], speed[1:]
    cp = 1 - (first**2 + first * second + second**2) / 3
    # The stream's force on the vortices, unlike the pressure, is exact at a sharp nose too.
    lengths = np.abs(np.diff(z))
    x = ((z - complex(*about)) * np.exp(-1j * np.radians(alpha))).real
    cl = -(lengths * (first + second)).sum()
    cm = (lengths * (first * (2 * x[:-1] + x[1:]) + second * (x[:-1] + 2 * x[1:]))).sum() / 3
    beyond_linear = correction(cp, mach) - prandtl_glauert(cp, mach)
    cl, _, cm = (prandtl_glauert(np.array([cl, 0, cm]), mach)
                 + pressure_loads(z[:-1], z[1:], beyond_linear, alpha, about))
    return SectionFlow(cl, 0, cm, z, correction(cp, mach))


def oblique_shock(mach, turn, gamma=1.4):
    """The weak shock's angle, its pressure ratio and the Mach number behind it."""
    def turn_of(shock):
        return np.arctan(2 / np.tan(shock) * (mach**2 * np.sin(shock) ** 2 - 1)
                         / (mach**2 * (gamma + np.cos(2 * shock)) + 2))

    weakest = np.arcsin(1 / mach)
    steepest = minimize_scalar(lambda shock: -turn_of(shock), bounds=(weakest, np.pi / 2),
                               method="bounded", options={"xatol": 1e-10}).x
    if np.radians(turn) > turn_of(steepest):
        raise ValueError(f"a turn of {turn:g} degrees detaches the shock at Mach {mach:g}")
    shock = brentq(lambda shock: turn_of(shock) - np.radians(turn), 0.99 * weakest, steepest,
                   xtol=1e-15)
    normal = (mach * np.sin(shock)) ** 2
    behind = np.sqrt((2 + (gamma - 1) * normal) / (2 * gamma * normal - gamma + 1))
    return (np.degrees(shock), 1 + 2 * gamma / (gamma + 1) * (normal - 1),
            behind / np.sin(shock - np.radians(turn)))


def expansion(mach, turn, gamma=1.4):
    """The pressure ratio and Mach number after Prandtl and Meyer's fan, which may reach vacuum."""
    def fan_angle(mach_angle):
        root = np.sqrt((gamma + 1) / (gamma - 1))
        return root * np.arctan2(np.cos(mach_angle), root * np.sin(mach_angle)) + mach_angle

    target = fan_angle(np.arcsin(1 / mach)) + np.radians(turn)
    if target >= fan_angle(0):
        return 0.0, np.inf
    after = 1 / np.sin(brentq(lambda angle: fan_angle(angle) - target, 0, np.pi / 2, xtol=1e-15))
    cooling = (2 + (gamma - 1) * mach**2) / (2 + (gamma - 1) * after**2)
    return cooling ** (gamma / (gamma - 1)), after


def side_pressures(turns, mach, gamma):
    """Over the free stream's, after each turn into the flow."""
    pressures = [1.0]
    for turn in turns:
        if pressures[-1] == 0 or abs(turn) < 1e-10:
            ratio = 1
        elif turn > 0:
            _, ratio, mach = oblique_shock(mach, turn, gamma)
        else:
            ratio, mach = expansion(mach, -turn, gamma)
        if mach < 1:
            raise ValueError("the flow behind a shock is subsonic")
        pressures.append(pressures[-1] * ratio)
    return np.array(pressures[1:])


def shock_expansion(points, alpha, mach, gamma=1.4, about=QUARTER_CHORD):
    """For a sharp nose. A base, open or drawn, is at the free stream's pressure.

    Raises ValueError where a shock detaches or leaves subsonic flow.
    """
    z = anticlockwise(points)
    nose, sides = np.argmin(z.real), []
    for wall, up in ((z[nose::-1], 1), (z[nose:], -1)):
        slopes = up * np.angle(np.diff(wall), deg=True)
        wetted = np.logical_and.accumulate(slopes > -80)
        cp = np.zeros(len(slopes))
        pressures = side_pressures(np.diff(slopes[wetted], prepend=up * alpha), mach, gamma)
        cp[wetted] = 2 * (pressures - 1) / (gamma * mach**2)
        sides.append(cp)
    cp = np.r_[sides[0][::-1], sides[1]]
    return SectionFlow(*pressure_loads(z[:-1], z[1:], cp, alpha, about), z, cp)
