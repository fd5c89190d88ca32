"""Makes the ADC's samples (`stimulus`), or draws and checks what the down-converter made of them (`judge`)."""

import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

RATE, DECIMATION, ORDER, POINTS = 25e6, 64, 5, 1024
BIN = RATE / DECIMATION / POINTS
# Each channel's centre in Hz, how many bins from it its tone lies, and that tone's amplitude.
CHANNELS = ((2.3e6, 37, 0.3), (4.9e6, -61, 0.25), (7.7e6, 90, 0.2), (10.1e6, -23, 0.15))
# The window spreads a tone over so many bins on each side.
SKIRT = 8
SPURS_DB, LEVEL_DB = -100, 0.01


def stimulus() -> None:
    times = np.arange(DECIMATION * (POINTS + 32)) / RATE
    signal = np.sum([size * np.cos(2 * np.pi * (centre + bins * BIN) * times) for centre, bins, size in CHANNELS], 0)
    np.savetxt("adc.hex", np.rint(signal * 2**15).astype(np.int64) & 0xFFFF, fmt="%04x")


def spectrum(rows: NDArray[np.float64], channel: int) -> NDArray[np.float64]:
    """In dB against full scale, from the most negative frequency up."""
    own, window = rows[rows[:, 0] == channel][-POINTS:], np.kaiser(POINTS, 20)
    lines = np.fft.fftshift(np.fft.fft((own[:, 1] + 1j * own[:, 2]) / 2**50 * window)) / window.sum()
    levels: NDArray[np.float64] = 20 * np.log10(np.abs(lines) + 1e-12)
    return levels


def judge() -> bool:
    rows, passed, picture = np.loadtxt("channels.txt"), True, ""
    for channel, (centre, bins, size) in enumerate(CHANNELS):
        levels = spectrum(rows, channel)
        peak = int(levels.argmax())
        # Half of a real tone lies at its positive frequency, and the filter droops.
        droop = (np.sinc(bins / POINTS) / np.sinc(bins / POINTS / DECIMATION)) ** ORDER
        miss = levels[peak] - 20 * np.log10(size / 2 * droop)
        spur = levels[np.abs(np.arange(POINTS) - peak) > SKIRT].max() - levels[peak]
        frequency = centre + (peak - POINTS // 2) * BIN
        text = f"channel {channel}: tone at {frequency:.0f} Hz, {miss:+.3f} dB from its level; spurs {spur:.1f} dB"
        print(text)
        passed &= bool(peak - POINTS // 2 == bins and abs(miss) < LEVEL_DB and spur < SPURS_DB)
        points = " ".join(f"{at},{200 * channel + 20 - max(level, -175):.0f}" for at, level in enumerate(levels))
        picture += f'<text x="4" y="{200 * channel + 16}">{text}</text>'
        picture += f'<polyline points="{points}" fill="none" stroke="#0969da"/>'
    size_of = f'width="{POINTS}" height="{200 * len(CHANNELS)}"'
    Path("spectra.svg").write_text(f'<svg xmlns="http://www.w3.org/2000/svg" {size_of}>{picture}</svg>\n')
    print("PASS" if passed else "FAIL")
    return passed


if __name__ == "__main__":
    if sys.argv[1:] == ["stimulus"]:
        stimulus()
    else:
        sys.exit(not judge())
