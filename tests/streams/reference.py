"""The streams of streams.md, written for clarity and not for speed."""

import hashlib
import itertools
import math
import re
import struct
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import reduce
from operator import xor
from pathlib import Path
from statistics import NormalDist
from typing import TypeVar

T = TypeVar("T")
Draws = Iterator[int]
Supplies = Callable[[int], Draws]  # The draws of each supply of one block, by its number.
Law = Callable[[Supplies], Iterator[T]]  # The values of one block, in order.

MASK = 2**32 - 1
QUARTER_ROUNDS = (
    (0, 4, 8, 12), (1, 5, 9, 13), (2, 6, 10, 14), (3, 7, 11, 15),
    (0, 5, 10, 15), (1, 6, 11, 12), (2, 7, 8, 13), (3, 4, 9, 14),
)


def philox(digest: bytes, address: int) -> Draws:
    d0, d1, d2 = struct.unpack_from("<3I", digest)
    for j in itertools.count():
        c0, c1, c2, c3 = j, address & MASK, address >> 32, d2
        k0, k1 = d0, d1
        for _ in range(10):
            p, q = 0xD2511F53 * c0, 0xCD9E8D57 * c2
            c0, c1, c2, c3 = (q >> 32) ^ c1 ^ k0, q & MASK, (p >> 32) ^ c3 ^ k1, p & MASK
            k0, k1 = (k0 + 0x9E3779B9) & MASK, (k1 + 0xBB67AE85) & MASK
        yield c0 | c1 << 32
        yield c2 | c3 << 32


def chacha20(digest: bytes, address: int) -> Draws:
    for j in itertools.count():
        start = struct.unpack("<16I", b"expand 32-byte k" + digest + struct.pack("<2Q", j, address))
        x = list(start)
        for a, b, c, d in QUARTER_ROUNDS * 10:
            for acc, term, mixed, bits in (a, b, d, 16), (c, d, b, 12), (a, b, d, 8), (c, d, b, 7):
                x[acc] = (x[acc] + x[term]) & MASK
                word = x[mixed] ^ x[acc]
                x[mixed] = (word << bits | word >> (32 - bits)) & MASK
        output = struct.pack("<16I", *((s + t) & MASK for s, t in zip(start, x)))
        yield from struct.unpack("<8Q", output)


def twice(byte: int) -> int:
    """The product with x in Rijndael's field."""
    return byte << 1 ^ (0x11B if byte & 0x80 else 0)


def make_s_box() -> dict[int, int]:
    """FIPS 197: the inverse in the field, by powers of x + 1, and then an affine map."""
    powers = list(itertools.accumulate(range(254), lambda x, _: x ^ twice(x), initial=1))
    inverses = {0: 0} | {x: powers[-k] for k, x in enumerate(powers)}
    return {x: reduce(xor, (y * 0x101 >> bits for bits in range(4, 9)), 0x63) & 0xFF
            for x, y in inverses.items()}


S_BOX = make_s_box()


def aes(digest: bytes, address: int) -> Draws:
    keys, constant = list(digest[:16]), 1
    for _ in range(10):
        word = [S_BOX[keys[i]] for i in (-3, -2, -1, -4)]
        word[0], constant = word[0] ^ constant, twice(constant)
        for i in range(16):
            keys.append(keys[-16] ^ (word[i] if i < 4 else keys[-4]))
    for j in itertools.count():
        state = list(map(xor, struct.pack("<2Q", j, address), keys))
        for start in range(16, len(keys), 16):
            state = [S_BOX[state[5 * i % 16]] for i in range(16)]
            if start < 160:
                columns = [state[i:i + 4] for i in range(0, 16, 4)]
                state = [twice(c[i] ^ c[i - 3]) ^ c[i - 3] ^ c[i - 2] ^ c[i - 1]
                         for c in columns for i in range(4)]
            state = list(map(xor, state, keys[start:]))
        yield from struct.unpack("<2Q", bytes(state))


ENGINES = {"philox": philox, "chacha20": chacha20, "aes": aes}


def digest_of(seed: int, stream: int, label: str) -> bytes:
    key = seed.to_bytes(16, "little") + stream.to_bytes(8, "little")
    return hashlib.blake2b(key + label.encode("utf-8"), digest_size=32).digest()


def named(label: str, name: str | None) -> str:
    return label if name is None else f"{label}#{name}"


@dataclass(frozen=True)
class Slice:
    """Positions offset to offset + n - 1 of a stream."""

    seed: int
    stream: int
    offset: int
    n: int
    engine: str

    def values(self, label: str, law: Law[T], length: int = 1024) -> list[T]:
        digest = digest_of(self.seed, self.stream, label)
        engine = ENGINES[self.engine]
        block, row = divmod(self.offset, length)
        values: list[T] = []
        while len(values) < self.n:
            rows = law(lambda supply: engine(digest, block + (supply << 56)))
            values += itertools.islice(rows, row, min(length, row + self.n - len(values)))
            block, row = block + 1, 0
        return values


def unit(w: int) -> float:
    """U(w)."""
    return ((w >> 12) + 0.5) * 2.0**-52


@dataclass(frozen=True)
class Event:
    """All that values by id depend on, but their law and its parameters."""

    seed: int
    stream: int
    engine: str
    name: str | None = None

    def uniforms(self, distribution: str, agent: int, count: int = 1) -> list[float]:
        digest = digest_of(self.seed, self.stream, named(f"{distribution}/id", self.name))
        return list(map(unit, itertools.islice(ENGINES[self.engine](digest, agent % 2**64), count)))


def given(u: float) -> float:
    """The uniform that a request's u stands for."""
    return (min(math.floor(u * 2.0**52), 2**52 - 1) + 0.5) * 2.0**-52


def raw_bytes(where: Slice) -> bytes:
    def law(supplies: Supplies) -> Iterator[int]:
        for w in supplies(0):
            yield from w.to_bytes(8, "little")

    return bytes(where.values("bytes/raw", law, 4096))


def uniform(where: Slice, low: float = 0.0, high: float = 1.0) -> list[float]:
    def value(w: int) -> float:
        if math.isinf(high - low):
            x = 2 * (low / 2 + (high / 2 - low / 2) * unit(w))
        else:
            x = low + (high - low) * unit(w)
        return min(x, math.nextafter(high, -math.inf))

    return where.values("uniform/inverse", lambda supplies: map(value, supplies(0)))


def to_f32(x: float, low: float = -math.inf, high: float = math.inf) -> float:
    """The f32 nearest to x among those in [low, high), where x itself lies."""
    packed = struct.pack("<f", x)
    rounded: float = struct.unpack("<f", packed)[0]
    if not low <= rounded < high:
        step = 1 if abs(rounded) < abs(x) else -1
        rounded = struct.unpack("<f", struct.pack("<I", struct.unpack("<I", packed)[0] + step))[0]
    return rounded


def exponential(where: Slice, rate: float = 1.0, scale: float | None = None) -> list[float]:
    """The rate is the parameter lambda. A scale, if given, takes its place."""
    def value(w: int) -> float:
        e = -math.log(1 - unit(w))
        return e / rate if scale is None else scale * e

    return where.values("exponential/inverse", lambda supplies: map(value, supplies(0)))


def box_muller(supplies: Supplies) -> Iterator[float]:
    w = supplies(0)
    for a, b in zip(w, w):
        r = math.sqrt(-2 * math.log(unit(a)))
        t = (unit(b) - 0.5) * (math.pi / 2)
        cos, sin = math.cos(t), math.sin(t)
        if b & 2:
            cos, sin = sin, cos
        if b & 1:
            cos, sin = -cos, -sin
        yield r * cos
        yield r * sin


def polar(supplies: Supplies) -> Iterator[float]:
    w = supplies(0)
    for a, b in zip(w, w):
        w1, w2 = 2 * unit(a) - 1, 2 * unit(b) - 1
        s = w1 * w1 + w2 * w2
        if s < 1:
            f = math.sqrt(-2 * math.log(s) / s)
            yield w1 * f
            yield w2 * f


def inverse(supplies: Supplies) -> Iterator[float]:
    return map(NormalDist().inv_cdf, map(unit, supplies(0)))


class Ziggurat:
    """The Gaussian law, with the tables in `folder`. `steps` counts the slow steps taken."""

    prefix = "ziggurat"

    def __init__(self, folder: str | Path) -> None:
        source = Path(folder, f"{self.prefix}_table.c").read_text(encoding="utf-8")

        def doubles(name: str) -> list[float]:
            body = re.findall(rf"double {self.prefix}_{name}\b[^=]*=([^;]*);", source)[0]
            return [float.fromhex(x) for x in re.findall(r"0x[0-9a-f.]+p[+-]\d+", body)]

        self.edges = doubles("edges")
        self.heights = doubles("heights")
        self.r = doubles("tail_start")[0]
        self.steps: Counter[str] = Counter()

    def __call__(self, supplies: Supplies) -> Iterator[float]:
        pairs, further = supplies(1), supplies(2)
        for w in supplies(0):
            _, size, clear = self.point(w)
            if not clear:
                h, v = next(pairs), next(pairs)
                size = self.slow_size(w, itertools.chain((h, v), further), further)
            yield -size if w >> 10 & 1 else size

    def point(self, w: int) -> tuple[int, float, bool]:
        """The layer and the x of a draw's point, and whether it is clear."""
        layer = w % 1024
        edge = self.edges[layer]
        threshold = int.from_bytes(struct.pack("<d", edge), "little") & 0xFFF
        return layer, unit(w) * edge, w >> 52 < threshold

    def slow_size(self, w: int, h_and_v: Draws, further: Draws) -> float:
        attempt = "first"
        while True:
            layer, x, clear = self.point(w)
            if clear:
                step = "clear"
            elif layer == 0:
                step = "base" if x < self.r else "tail"
            else:
                bottom, top = self.heights[layer], self.heights[layer + 1]
                y = bottom + unit(next(h_and_v)) * (top - bottom)
                step = "under" if y < self.density(x) else "over"
            self.steps[f"{attempt} {step}"] += 1
            if step != "over":
                return self.tail(further) if step == "tail" else x
            w, attempt = next(h_and_v), "later"

    def density(self, x: float) -> float:
        return math.exp(-x * x / 2)

    def tail(self, draws: Draws) -> float:
        while True:
            e = -math.log(unit(next(draws))) / self.r
            y = -math.log(unit(next(draws)))
            if e * e < 2 * y:
                return self.r + e
            self.steps["tail rejected"] += 1


class ExponentialZiggurat(Ziggurat):
    prefix = "ziggurat_exponential"

    def __call__(self, supplies: Supplies) -> Iterator[float]:
        return map(abs, super().__call__(supplies))

    def density(self, x: float) -> float:
        return math.exp(-x)

    def tail(self, draws: Draws) -> float:
        return self.r - math.log(unit(next(draws)))


def gaussian(
    where: Slice, method: str, law: Law[float], mu: float = 0.0, sigma: float = 1.0
) -> list[float]:
    """The law is box_muller, polar, inverse or a Ziggurat, and the method is its name."""
    return [mu + sigma * z for z in where.values(f"gaussian/{method}", law)]
