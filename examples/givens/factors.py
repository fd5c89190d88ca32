"""Writes pairs of rows (`stimulus`), or holds what the rotation made of them to NumPy's QR factors (`judge`)."""

import sys

import numpy as np

PAIRS, COLUMNS, FULL = 240, 4, 2**11


def stimulus() -> None:
    rows = np.random.default_rng(1).integers(-FULL, FULL, (PAIRS, COLUMNS, 2))
    # A short first column has a coarse angle, which a chain of rounded cores would lose.
    rows[:, 0] >>= (np.arange(PAIRS) % 12)[:, None]
    firsts = np.tile(np.arange(COLUMNS) == 0, PAIRS)
    np.savetxt("columns.txt", np.column_stack([firsts, rows.reshape(-1, 2)]), fmt="%d")


def judge() -> bool:
    given = np.loadtxt("columns.txt")[:, 1:].reshape(PAIRS, COLUMNS, 2).swapaxes(1, 2)
    turned = np.loadtxt("turned.txt").reshape(PAIRS, COLUMNS, 2).swapaxes(1, 2)
    q, r = np.linalg.qr(given)
    # NumPy's factors may reflect. Ours rotate, and leave the corner positive.
    upper = np.where(r[:, 0, 0] < 0, -1, 1)
    r *= np.column_stack([upper, upper * np.sign(np.linalg.det(q))])[:, :, None]
    error = float(np.abs(turned - r).max())
    passed = error < 1 and not turned[:, 1, 0].any()
    print(f"{PAIRS} pairs of rows: largest error {error:.3f} LSB")
    print("PASS" if passed else "FAIL")
    return passed


if __name__ == "__main__":
    if sys.argv[1:] == ["stimulus"]:
        stimulus()
    else:
        sys.exit(not judge())
