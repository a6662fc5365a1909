#!/usr/bin/env python3
"""Writes a synthetic Workforce problem of any size. The same arguments always give the same files."""

import argparse
import csv
import json
import math
import random
import sys
from pathlib import Path
from statistics import NormalDist
from typing import Any, Callable, Sequence, TypeVar

T = TypeVar("T")
Problem = dict[str, Any]
Columns = dict[str, list[float]]
WEEKDAYS = ["mon", "tue", "wed", "thu", "fri"]
NORMAL = NormalDist()


class Draws:
    """Built on random() alone, the one method whose sequence Python keeps from version to version."""

    def __init__(self, seed: int) -> None:
        self._random = random.Random(seed).random

    def between(self, low: float, high: float) -> float:
        return low + (high - low) * self._random()

    def whole(self, low: int, high: int) -> int:
        return low + int(self._random() * (high - low + 1))

    def chance(self, probability: float) -> bool:
        return self._random() < probability

    def one_of(self, items: Sequence[T]) -> T:
        return items[self.whole(0, len(items) - 1)]

    def some_of(self, items: Sequence[T], count: int) -> list[T]:
        chosen = sorted(range(len(items)), key=lambda _: self._random())[:count]
        return [items[index] for index in sorted(chosen)]

    def normals(self, count: int) -> list[float]:
        return [NORMAL.inv_cdf(self.between(1e-9, 1 - 1e-9)) for _ in range(count)]

    def correlated(self, mean: float, factors: list[tuple[float, list[float]]], noise: float) -> list[float]:
        """A lognormal column with this mean. Columns that share a (weight, normals) factor move together."""
        factors = [*factors, (noise, self.normals(len(factors[0][1])))]
        variance = sum(weight**2 for weight, _ in factors)
        shocks = zip(*([weight * z for z in normals] for weight, normals in factors))
        return [round(mean * math.exp(math.fsum(shock) - variance / 2), 2) for shock in shocks]


def requests(draws: Draws, staff: list[Problem], days: int, each: int, costs: list[int]) -> list[Problem]:
    wishes = []
    for worker in staff:
        for day in draws.some_of(range(1, days + 1), each):
            wish = {"worker": worker["name"], "day": day, "kind": draws.one_of(["want", "avoid"]), "cost": draws.one_of(costs)}
            if draws.chance(0.7 if wish["kind"] == "want" else 0.2):
                wish["task"] = draws.one_of(worker["tasks"])
            wishes.append(wish)
    return wishes


def workload(draws: Draws, mean: float) -> Problem:
    return draws.one_of([
        {"uniform": [round(0.75 * mean, 1), round(1.25 * mean, 1)]},
        {"triangular": [round(0.7 * mean, 1), round(0.9 * mean, 1), round(1.4 * mean, 1)]},
        {"normal": {"mean": round(mean, 1), "sd": round(0.15 * mean, 2)}},
        {"lognormal": {"mean": round(mean, 1), "sd": round(0.2 * mean, 2)}},
    ])


def parks(draws: Draws, workers: int, days: int, scenarios: int) -> tuple[Problem, Columns]:
    """Hiring from four pools for weekly workloads, with two seasons and tools."""
    tasks = [f"job{k}" for k in range(1, min(24, 3 + round(math.sqrt(workers) / 2)) + 1)]
    weeks, third = days / 7, len(tasks) // 3
    rotation = {"maxSameTask": {"times": 2, "within": 3}}
    full_week = {**rotation, "maxHoursPerWeek": 40, "maxConsecutiveDays": 5}
    contracts = [
        {"name": "keeper", "pool": workers - 2 * (workers // 5) - workers // 4, "fixedCost": round(540 * weeks), "days": WEEKDAYS,
         "rules": {**rotation, "minDistinctTasks": 3}},
        {"name": "gardener", "pool": workers // 5, "fixedCost": round(180 * weeks), "hourlyCost": 7.25, "tasks": tasks[:-third],
         "days": [*WEEKDAYS, "sat"], "rules": {**full_week, "minHours": 28 * (days // 7)}},
        {"name": "warden", "pool": workers // 5, "fixedCost": round(150 * weeks), "hourlyCost": 8.25, "tasks": tasks[third:],
         "rules": {**full_week, "minConsecutiveDaysOff": 2, "maxWeekends": math.ceil(weeks / 2)}},
        {"name": "student", "pool": workers // 4, "fixedCost": round(55 * weeks), "hourlyCost": 11.75, "tasks": tasks[::2],
         "rules": {"maxHoursPerWeek": 20, "minConsecutiveDays": 2, "minHours": 12 * (days // 7)}},
    ]
    weekly = 5 * workers / len(tasks)
    demand = [
        {"task": task, "season": season, "per": "week", "amount": workload(draws, weekly * draws.between(0.45, 1.55)),
         "shortageCost": 10 * draws.whole(11, 19)}
        for season in ("growing", "dormant") for task in tasks
    ]
    demand += [{"task": task, "amount": {"poisson": round(weekly / 24, 2)}, "shortageCost": 45} for task in draws.some_of(tasks, 2)]

    tools = []
    for number in range(1, len(tasks) // 2 + 2):
        users = draws.some_of(tasks, 1 if number % 2 else 3)
        shares = [draws.whole(3, 8) / 10 for _ in users]
        tool = {"name": f"machine{number}", "available": math.ceil(sum(shares) * weekly / 11)}
        if number % 4:
            tool["rentalCost"] = 10 * draws.whole(3, 8)
        usage = shares if len(users) > 1 else [{"uniform": [round(0.85 * shares[0], 3), round(1.15 * shares[0], 3)]}]
        tools.append({**tool, "usage": [{"task": task, "share": share} for task, share in zip(users, usage)]})

    periods = [{"name": "morning", "start": "08:00", "hours": 4}, {"name": "afternoon", "start": "13:00", "hours": 4}]
    return {
        "calendar": {"start": "monday", "days": days, "periods": periods},
        "seasons": [{"name": "growing", "weight": 0.55}, {"name": "dormant", "weight": 0.45}],
        "tasks": [{"name": task} for task in tasks],
        "contracts": contracts, "demand": demand, "tools": tools, "scenarios": {"count": scenarios},
    }, {}


def hub(draws: Draws, workers: int, days: int, scenarios: int) -> tuple[Problem, Columns]:
    """Shift work with named staff, leave, requests, absence and correlated demand."""
    areas = [f"bay{k}" for k in range(1, min(12, 1 + round(math.sqrt(workers) / 3.5)) + 1)]
    shifts = {"early": ("06:00", 8, 1.0, 330), "late": ("14:00", 8, 0.8, 330), "night": ("22:00", 9, 0.45, 420)}
    tasks = [{"name": f"{area}-{shift}", "start": start, "hours": hours} for area in areas for shift, (start, hours, _, _) in shifts.items()]
    weeks, whole_weeks = days / 7, days // 7
    common = {"minRestHours": 11, "minConsecutiveDays": 2, "minConsecutiveDaysOff": 2, "maxWeekends": math.ceil(0.7 * weeks)}
    contracts = [
        {"name": "salaried", "fixedCost": round(720 * weeks),
         "rules": {**common, "maxConsecutiveDays": 5, "minHours": 24 * whole_weeks, "maxHours": round(40 * weeks), "maxHoursPerWeek": 48}},
        {"name": "hourly", "hourlyCost": 18.5, "rules": {**common, "maxConsecutiveDays": 4, "minHours": 14 * whole_weeks, "maxHours": round(26 * weeks)}},
        {"name": "agency", "pool": workers // 4, "fixedCost": round(85 * weeks), "hourlyCost": 19.5,
         "tasks": [task["name"] for task in tasks[: 3 * math.ceil(0.6 * len(areas))]],
         "rules": {**common, "maxConsecutiveDays": 5, "minHours": 16 * whole_weeks, "maxHoursPerWeek": 40}},
    ]

    staff = []
    for number in range(workers - workers // 4):
        own = sorted({areas[number % len(areas)], *draws.some_of(areas, draws.whole(0, 1))})
        does_nights = draws.chance(0.6)
        leave = draws.whole(1, days - 1)
        worker = {"name": f"staff{number + 1}", "contract": "salaried" if draws.chance(0.65) else "hourly", "unavailable": [leave, leave + 1],
                  "tasks": [f"{area}-{shift}" for area in own for shift in shifts if does_nights or shift != "night"]}
        if does_nights:
            worker["rules"] = {"maxPeriods": {f"{area}-night": 1 + math.ceil(weeks) for area in own}}
        staff.append(worker)

    columns = {"present": [round(min(1.0, 0.94 + 0.03 * z), 3) for z in draws.normals(scenarios)]}
    trade, sizes, demand = draws.normals(scenarios), [draws.between(0.8, 1.2) for _ in areas], []
    for day in range(1, days + 1):
        today, weekday = draws.normals(scenarios), 0.7 if (day - 1) % 7 >= 5 else 1.0
        for area, size in zip(areas, sizes):
            for shift, (_, _, share, cost) in shifts.items():
                column = f"{area}-{shift}-{day}"
                columns[column] = draws.correlated(0.235 * workers / len(areas) * size * share * weekday, [(0.1, trade), (0.1, today)], 0.14)
                demand.append({"task": f"{area}-{shift}", "days": [day], "amount": {"column": column}, "shortageCost": cost})

    return {
        "calendar": {"start": "2027-02-01", "days": days}, "tasks": tasks, "contracts": contracts, "workers": staff,
        "requests": requests(draws, staff, days, whole_weeks, [10, 20, 40]), "attendance": {"column": "present"}, "demand": demand,
    }, columns


def works(draws: Draws, workers: int, days: int, scenarios: int) -> tuple[Problem, Columns]:
    """Half-day jobs that share tools at random, with whole-day requests and unequal probabilities."""
    tasks = [f"trade{k}" for k in range(1, min(16, 2 + round(math.sqrt(workers) / 2.5)) + 1)]
    rules = {"maxConsecutiveDays": 5, "maxHoursPerWeek": 42, "maxSameTask": {"times": 3, "within": 4}}
    contracts = [
        {"name": "gang", "hourlyCost": 14.5, "rules": {**rules, "minHours": 2 * days}},
        {"name": "hired", "pool": workers // 3, "fixedCost": 12 * days, "hourlyCost": 17.5, "rules": rules},
    ]
    staff = [
        {"name": f"hand{number}", "contract": "gang", "tasks": tasks[:2] + [task for task in tasks[2:] if draws.chance(0.8)]}
        for number in range(1, workers - workers // 3 + 1)
    ]

    daily = 1.1 * workers / len(tasks)
    weather = draws.normals(scenarios)
    columns: Columns = {"probability": [draws.whole(1, 3) for _ in range(scenarios)]}
    tools = []
    for number, users in enumerate([tasks[:2]] + [tasks[first : first + 4] for first in range(1, len(tasks) - 1, 3)], 1):
        columns |= {f"plant{number}-{task}": draws.correlated(0.52, [(0.14, weather)], 0.1) for task in users}
        tools.append({"name": f"plant{number}", "available": max(1, round(0.23 * daily * len(users))), "rentalCost": 70,
                      "usage": [{"task": task, "share": {"column": f"plant{number}-{task}"}} for task in users]})

    demand: list[Problem] = [{"task": tasks[1], "periods": ["morning"], "amount": 1}]
    for task in tasks:
        for day in range(1, days + 1):
            columns[f"{task}-{day}"] = draws.correlated(daily, [(0.12, weather)], 0.17)
            demand.append({"task": task, "per": "day", "days": [day], "amount": {"column": f"{task}-{day}"}, "shortageCost": 150, "surplusCost": 10})

    periods = [{"name": "morning", "start": "07:30", "hours": 4.5}, {"name": "afternoon", "start": "12:30", "hours": 3.75}]
    return {
        "calendar": {"start": "wednesday", "days": days, "periods": periods},
        "tasks": [{"name": tasks[0], "notFollowedBy": [tasks[2]]}, *({"name": task} for task in tasks[1:])],
        "contracts": contracts, "workers": staff, "requests": requests(draws, staff, days, days // 2, [25, 60]), "demand": demand, "tools": tools,
    }, columns


def wards(draws: Draws, workers: int, days: int, scenarios: int) -> tuple[Problem, Columns]:
    """Four wards on three shifts. On each shift a float pool covers three of them, and a capped agency another three."""
    units = {"icu": (0.8, 620), "medical": (1.2, 480), "surgical": (1.1, 480), "elderly": (0.9, 420)}
    shifts = {"early": ("06:00", 8, 1.0), "late": ("14:00", 8, 0.85), "night": ("22:00", 8, 0.55)}
    floated, hired_in = list(units)[:3], list(units)[1:]
    tasks = [{"name": f"{unit}-{shift}", "start": start, "hours": hours} for unit in [*units, "float"] for shift, (start, hours, _) in shifts.items()]
    weeks, whole_weeks = days / 7, days // 7
    common = {"minRestHours": 11, "minConsecutiveDays": 2, "minConsecutiveDaysOff": 2, "maxWeekends": math.ceil(0.7 * weeks)}
    contracts = [
        {"name": "salaried", "fixedCost": round(900 * weeks),
         "rules": {**common, "maxConsecutiveDays": 5, "minHours": 24 * whole_weeks, "maxHours": round(40 * weeks), "maxHoursPerWeek": 48}},
        {"name": "hourly", "hourlyCost": 24, "rules": {**common, "maxConsecutiveDays": 4, "minHours": 14 * whole_weeks, "maxHours": round(32 * weeks)}},
    ]

    staff = []
    for number in range(workers):
        own = sorted({list(units)[number % len(units)], *draws.some_of(list(units), draws.whole(0, 1))})
        own += ["float"] if draws.chance(0.4) else []
        does_nights = draws.chance(0.6)
        leave = draws.whole(1, days - 1)
        staff.append({"name": f"nurse{number + 1}", "contract": "salaried" if draws.chance(0.55) else "hourly", "unavailable": [leave, leave + 1],
                      "tasks": [f"{unit}-{shift}" for unit in own for shift in shifts if does_nights or shift != "night"]})

    demand, reserves = [], []
    for shift, (_, _, share) in shifts.items():
        for unit, (size, cost) in units.items():
            mean = 0.056 * workers * size * share
            amount = {"triangular": [round(factor * mean, 2) for factor in (0.5, 0.9, 1.6)]}
            demand.append({"task": f"{unit}-{shift}", "amount": amount, "shortageCost": cost})
        reserves += [
            {"name": f"float-{shift}", "covers": [f"{unit}-{shift}" for unit in floated], "task": f"float-{shift}", "cost": 30},
            {"name": f"agency-{shift}", "covers": [f"{unit}-{shift}" for unit in hired_in], "upTo": max(1, workers // 50), "cost": 340},
        ]

    return {
        "calendar": {"start": "2027-02-01", "days": days}, "tasks": tasks, "contracts": contracts, "workers": staff,
        "requests": requests(draws, staff, days, whole_weeks, [10, 20, 40]), "demand": demand, "reserves": reserves, "scenarios": {"count": scenarios},
    }, {}


def fixed_wards(draws: Draws, workers: int, days: int, scenarios: int) -> tuple[Problem, Columns]:
    """The same wards without their float pools, so that everybody is rostered on one ward."""
    problem, columns = wards(draws, workers, days, scenarios)
    return {**problem, "reserves": [reserve for reserve in problem["reserves"] if "task" not in reserve]}, columns


def calls(draws: Draws, workers: int, days: int, scenarios: int) -> tuple[Problem, Columns]:
    """A call centre by the half hour, whose shifts and breaks are designed: calls as a queue, chat, named staff and part-time pools."""
    weeks = days / 7
    lunch = {"minutes": 30, "afterHours": "3..5", "fromHours": 6}
    shifts = [
        {"name": "long", "start": "07:00..14:00", "hours": "7.5..9", "breaks": [lunch], "contracts": ["full-time"]},
        {"name": "short", "start": "07:00..18:00", "hours": "4..6.5", "breaks": [lunch], "contracts": ["part-time", "student", "agency"]},
    ]
    common = {"minRestHours": 11, "maxConsecutiveDays": 5}
    contracts = [
        {"name": "full-time", "hourlyCost": 17,
         "rules": {**common, "minHours": 32 * (days // 7), "maxHoursPerWeek": 40, "maxWeekends": math.ceil(0.6 * weeks)}},
        {"name": "part-time", "hourlyCost": 16, "rules": {**common, "minHours": 12 * (days // 7), "maxHoursPerWeek": 28}},
        {"name": "student", "pool": workers // 8, "fixedCost": round(25 * weeks), "hourlyCost": 15.5, "tasks": ["chat"],
         "available": ["mon..fri 15:00-22:00", "sat..sun"], "rules": {**common, "maxHoursPerWeek": 18}},
        {"name": "agency", "pool": workers // 8, "fixedCost": round(40 * weeks), "hourlyCost": 20, "tasks": ["calls"],
         "rules": {**common, "maxHoursPerWeek": 30}},
    ]

    staff, wishes = [], []
    for number in range(1, workers - 2 * (workers // 8) + 1):
        leave = draws.whole(1, days - 1)
        worker = {"name": f"agent{number}", "contract": "full-time" if draws.chance(0.6) else "part-time", "leave": [leave, leave + 1]}
        if draws.chance(0.5):
            worker["tasks"] = ["calls"]
        if worker["contract"] == "part-time" and draws.chance(0.5):
            worker["available"] = draws.one_of([["mon..fri 08:30-15:00"], ["mon..fri 13:00-22:00", "sat"], ["wed..sun"]])
        staff.append(worker)
        for day in draws.some_of(range(1, days + 1), days // 7):
            wish = {"worker": worker["name"], "day": day, "kind": "avoid", "cost": draws.one_of([10, 20, 40])}
            wishes.append({**wish, "time": draws.one_of(["07:00-10:00", "17:00-22:00"])} if draws.chance(0.5) else wish)

    def bell(hour: float, peak: float, width: float) -> float:
        return math.exp(-(((hour - peak) / width) ** 2))

    # Each third of a day has a column of its own, so that scenarios differ in the shape of the day as well as its total.
    columns: Columns = {}
    trade, demand = draws.normals(scenarios), []
    queue = {"handleSeconds": 240, "answer": 0.8, "withinSeconds": 20, "shrinkage": 0.1}
    for day in range(1, days + 1):
        today, weekday = draws.normals(scenarios), [1.15, 1.05, 1, 1, 0.95, 0.6, 0.45][(day - 1) % 7]
        for task in ("calls", "chat"):
            for third in range(3):
                columns[f"{task}-{day}-{third + 1}"] = draws.correlated(100, [(0.05, trade), (0.07, today)], 0.06)
        for half in range(14, 44):
            hour, third = half / 2, (half - 14) // 10 + 1
            interval = {"days": [day], "time": f"{half // 2:02}:{half % 2 * 30:02}", "every": 30}
            busy = workers * weekday * (0.05 + 0.21 * bell(hour, 10.5, 2.4) + 0.17 * bell(hour, 15.5, 3))
            chatting = workers * weekday * (0.02 + 0.07 * bell(hour, 18, 4.5))
            arrivals = {"column": f"calls-{day}-{third}", "scale": round(busy * 1800 / queue["handleSeconds"] / 100, 4)}
            demand += [
                {"task": "calls", **interval, "amount": arrivals, "queue": queue, "shortageCost": 24},
                {"task": "chat", **interval, "amount": {"column": f"chat-{day}-{third}", "scale": round(chatting / 100, 4)}, "shortageCost": 16},
            ]

    return {
        "calendar": {"start": "2027-02-01", "days": days}, "tasks": [{"name": "calls"}, {"name": "chat"}], "shifts": shifts,
        "contracts": contracts, "workers": staff, "requests": wishes, "demand": demand,
        "premiums": [{"time": "19:00-22:00", "factor": 1.15}, {"days": ["sun"], "factor": 1.5}],
    }, columns


def visits(draws: Draws, workers: int, days: int, scenarios: int) -> tuple[Problem, Columns]:
    """Home care, with ten clients for every three workers. Each client is a task. A carer knows 10 to 50, and agency staff visit anybody."""
    clients = [f"client{k}" for k in range(1, 10 * workers // 3 + 1)]
    weeks, whole_weeks, carers = days / 7, days // 7, workers - workers // 6
    rules = {"maxConsecutiveDays": 5, "minConsecutiveDaysOff": 2, "maxHoursPerWeek": 40}
    contracts = [
        {"name": "carer", "hourlyCost": 14, "rules": {**rules, "minHours": 16 * whole_weeks, "maxWeekends": math.ceil(weeks / 2)}},
        {"name": "agency", "pool": workers - carers, "fixedCost": round(60 * weeks), "hourlyCost": 21, "rules": rules},
    ]

    staff = []
    for number in range(carers):
        nearby = sorted({(number * len(clients) // carers + step) % len(clients) for step in range(-40, 40)})
        leave = draws.whole(1, days - 1)
        staff.append({"name": f"carer{number + 1}", "contract": "carer", "unavailable": [leave, leave + 1],
                      "tasks": [clients[k] for k in draws.some_of(nearby, draws.whole(10, 50))]})

    demand: list[Problem] = []
    for client in clients:
        if draws.chance(0.6):
            demand.append({"task": client, "days": draws.some_of([*WEEKDAYS, "sat", "sun"], draws.whole(1, 3)),
                           "periods": [draws.one_of(["morning", "afternoon"])], "amount": 1, "shortageCost": 180})
        else:
            demand.append({"task": client, "per": "week", "amount": {"poisson": draws.whole(2, 4)}, "shortageCost": 130})

    periods = [{"name": "morning", "start": "08:00", "hours": 4}, {"name": "afternoon", "start": "13:00", "hours": 4}]
    return {
        "calendar": {"start": "2027-02-01", "days": days, "periods": periods}, "tasks": [{"name": client} for client in clients],
        "contracts": contracts, "workers": staff, "requests": requests(draws, staff, days, whole_weeks, [10, 20, 40]), "demand": demand,
        "scenarios": {"count": scenarios},
    }, {}


def rounds(draws: Draws, workers: int, days: int, scenarios: int) -> tuple[Problem, Columns]:
    """Deliveries, with ten rounds for every three workers. Each round is a task with its own start and length, and anybody can drive any."""
    tasks = [
        {"name": f"round{k}", "start": f"{draws.whole(4, 15):02}:{draws.one_of([0, 30]):02}", "hours": draws.whole(12, 20) / 2}
        for k in range(1, 10 * workers // 3 + 1)
    ]
    weeks, whole_weeks, drivers = days / 7, days // 7, workers - workers // 6
    rules = {"minRestHours": 11, "maxConsecutiveDays": 5, "maxHoursPerWeek": 48}
    contracts = [
        {"name": "driver", "hourlyCost": 17, "rules": {**rules, "minHours": 24 * whole_weeks, "maxWeekends": math.ceil(0.7 * weeks)}},
        {"name": "agency", "pool": workers - drivers, "fixedCost": round(80 * weeks), "hourlyCost": 23, "rules": rules},
    ]

    staff = []
    for number in range(1, drivers + 1):
        leave = draws.whole(1, days - 1)
        staff.append({"name": f"driver{number}", "contract": "driver", "unavailable": [leave, leave + 1]})

    demand = [
        {"task": task["name"], "days": draws.some_of([*WEEKDAYS, "sat", "sun"], draws.one_of([1, 1, 2])),
         "amount": 1 if draws.chance(0.7) else {"uniform": [0.6, 1.8]}, "shortageCost": 10 * draws.whole(30, 45)}
        for task in tasks
    ]
    wishes = [
        {"worker": worker["name"], "day": day, "kind": "avoid", "cost": draws.one_of([10, 20, 40])}
        for worker in staff for day in draws.some_of(range(1, days + 1), whole_weeks)
    ]
    return {
        "calendar": {"start": "2027-02-01", "days": days}, "tasks": tasks, "contracts": contracts, "workers": staff,
        "requests": wishes, "demand": demand, "scenarios": {"count": scenarios},
    }, {}


FAMILIES: dict[str, Callable[[Draws, int, int, int], tuple[Problem, Columns]]] = {
    "parks": parks, "hub": hub, "works": works, "wards": wards, "fixed-wards": fixed_wards, "calls": calls,
    "visits": visits, "rounds": rounds,
}


def as_json(problem: Problem) -> str:
    """One line for each entry of a list, so that an error's line number points at the entry."""
    def value(item: Any) -> str:
        return "[\n" + ",\n".join(f"  {json.dumps(entry)}" for entry in item) + "\n ]" if isinstance(item, list) else json.dumps(item)

    return "{\n" + ",\n".join(f" {json.dumps(key)}: {value(item)}" for key, item in problem.items()) + "\n}\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("family", choices=FAMILIES, help=" ".join(f"{name}: {make.__doc__}" for name, make in FAMILIES.items()))
    parser.add_argument("--workers", type=int, default=200, help="present staff and pools together, at least 6 (default 200)")
    parser.add_argument("--days", type=int, default=28, help="at least 7 (default 28)")
    parser.add_argument("--scenarios", type=int, default=1000, help="(default 1000)")
    parser.add_argument("--seed", type=int, default=1, help="(default 1)")
    parser.add_argument("--risk", action="store_true", help="price the worst tenth of the scenarios with CVaR")
    parser.add_argument("--out", type=Path, default=Path("out/problems"), metavar="DIR", help="(default out/problems)")
    args = parser.parse_args()
    for option, least in (("workers", 6), ("days", 7), ("scenarios", 1), ("seed", 0)):
        if getattr(args, option) < least:
            parser.error(f"--{option} must be at least {least}")

    stem = f"{args.family}-{args.workers}-{args.days}-{args.scenarios}-{args.seed}"
    name = stem + ("-risk" if args.risk else "")
    body, columns = FAMILIES[args.family](Draws(args.seed), args.workers, args.days, args.scenarios)
    problem = {"version": 1, "name": f"{name} (synthetic)", **body}
    if args.risk:
        problem["risk"] = {"cvar": 0.9, "weight": 0.5}

    try:
        args.out.mkdir(parents=True, exist_ok=True)
        if columns:
            problem["scenarios"] = {"file": f"{stem}.scenarios.csv"}
            with open(args.out / problem["scenarios"]["file"], "w", newline="", encoding="utf-8") as file:
                csv.writer(file, lineterminator="\n").writerows([list(columns), *zip(*columns.values())])
        (args.out / f"{name}.json").write_bytes(as_json(problem).encode())
    except OSError as error:
        sys.exit(f"{args.out}: {error.strerror}. Name a folder that you can write to with --out.")
    print(args.out / f"{name}.json")


if __name__ == "__main__":
    main()
