#!/usr/bin/env python3
"""Prints the synthetic history of configs/records: three years of parcels a day, in and out of an invented depot.

The depot grows, is busy before Christmas and slack in summer, and handles little on German public holidays, which it then
catches up. Chance moves the level from week to week, and each day around that. An argument replaces the seed.
"""

import math
import random
import sys
from datetime import date, timedelta

FIRST_DAY = date(2024, 1, 29)
LAST_DAY = date(2027, 1, 31)
PARCELS_ON_LAST_DAY = {"inbound": 2250, "outbound": 2000}
SHARE_BY_WEEKDAY = [1.12, 1.02, 1.0, 1.0, 0.95, 0.48, 0.40]
GROWTH_PER_YEAR = 0.10

# Each season has its middle as a day of the year, its width in days, and its effect on the logarithm.
SEASONS = [(347, 14, 0.38), (330, 3, 0.15), (215, 22, -0.20), (362, 5, -0.45)]
EASTER = [date(2024, 3, 31), date(2025, 4, 20), date(2026, 4, 5)]
HOLIDAYS = {easter + timedelta(days) for easter in EASTER for days in (-2, 1, 39, 50)} | {
    date(year, month, day) for year in range(2024, 2028) for month, day in ((1, 1), (5, 1), (10, 3), (12, 25), (12, 26))
}
HOLIDAY_SHARE = 0.3
CATCHING_UP = 1.2

DRIFT_MEMORY = 0.95
DRIFT_NOISE = 0.015
DAY_NOISE = 0.04
COLUMN_NOISE = 0.04


def season(day):
    def apart(middle):
        days = abs(day.timetuple().tm_yday - middle)
        return min(days, 365 - days)

    return math.exp(sum(effect * math.exp(-((apart(middle) / width) ** 2) / 2) for middle, width, effect in SEASONS))


def expected_share(day):
    share = HOLIDAY_SHARE if day in HOLIDAYS else SHARE_BY_WEEKDAY[day.weekday()]
    if day not in HOLIDAYS and day - timedelta(1) in HOLIDAYS:
        share *= CATCHING_UP
    return share * season(day) * (1 + GROWTH_PER_YEAR) ** ((day - LAST_DAY).days / 365)


def main():
    draw = random.Random(int(sys.argv[1]) if len(sys.argv) > 1 else 1)
    drift = 0
    print("Synthetic data: parcels handled at an invented depot")
    print("date", *PARCELS_ON_LAST_DAY, sep=",")
    for offset in range((LAST_DAY - FIRST_DAY).days + 1):
        day = FIRST_DAY + timedelta(offset)
        drift = DRIFT_MEMORY * drift + draw.gauss(0, DRIFT_NOISE)
        share = expected_share(day) * math.exp(drift + draw.gauss(0, DAY_NOISE))
        print(day, *(round(level * share * math.exp(draw.gauss(0, COLUMN_NOISE))) for level in PARCELS_ON_LAST_DAY.values()), sep=",")


if __name__ == "__main__":
    main()
