"""Normal ultimate combinations of NBR 8800. Every factor is second-hand: see docs/analysis.md."""

from collections.abc import Mapping, Sequence

STEEL_WEIGHT, INDUSTRIALISED, GENERAL_PERMANENT, FAVOURABLE = 1.25, 1.35, 1.50, 1.00
WIND, LIVE = 1.40, 1.50
PSI0_WIND, PSI0_ROOF_LIVE = 0.6, 0.8

Factors = dict[str, float]


def normal_combinations(
    permanent: Mapping[str, float], live: str | None, winds: Sequence[str]
) -> dict[str, Factors]:
    """Factors by load case, under names that spell them out. `permanent` has each case's unfavourable one.

    Each variable action leads in turn. A live load may be absent, and no two winds blow together.
    """
    heavy, light = dict(permanent), dict.fromkeys(permanent, FAVOURABLE)
    found = [heavy | {live: LIVE} if live else heavy]
    for wind in winds:
        if live:
            found.append(heavy | {live: LIVE, wind: WIND * PSI0_WIND})
            found.append(heavy | {wind: WIND, live: LIVE * PSI0_ROOF_LIVE})
        found += [heavy | {wind: WIND}, light | {wind: WIND}]
    return {"+".join(f"{factor:.2f}{case}" for case, factor in each.items()): each for each in found if each}
