"""The adjusted mean and variance of a queue by SciPy, as a researcher would script them.

Usage: scipy_baseline.py PROFILE AHT PATIENCE, for dated five-minute rows with agents, and times in
seconds. Each day starts empty. It prints the sum of the means, so that it can be checked.
"""

import csv
import math
import sys

from scipy.integrate import solve_ivp

ROW = 300.0


def main(path: str, mu: float, theta: float) -> None:
    def moments(_: float, y: list[float], rate: float, agents: float) -> list[float]:
        mean, variance = y
        spread = math.sqrt(max(variance, 1e-12))
        z = (mean - agents) / spread
        waiting = 0.5 * math.erfc(-z / math.sqrt(2))
        queue = spread * math.exp(-z * z / 2) / math.sqrt(2 * math.pi) + (mean - agents) * waiting
        leaving = mu * (mean - queue) + theta * queue
        return [rate - leaving, rate + leaving - 2 * variance * (mu + (theta - mu) * waiting)]

    total, day, state = 0.0, "", [0.0, 0.0]
    with open(path, newline="") as rows:
        for row in csv.DictReader(rows):
            if row["start"][:10] != day:
                day, state = row["start"][:10], [0.0, 0.0]
            rate = float(row["calls"]) / ROW
            args = (rate, float(row["agents"]))
            state = solve_ivp(moments, (0, ROW), state, args=args, rtol=1e-8, atol=1e-8).y[:, -1]
            total += state[0]
    print(total)


if __name__ == "__main__":
    main(sys.argv[1], 1 / float(sys.argv[2]), 1 / float(sys.argv[3]))
