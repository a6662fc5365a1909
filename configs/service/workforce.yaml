# Start with: workforce serve configs/service/workforce.yaml
# docs/service.md lists every key. Paths are relative to this file.
version: 1

plans:
  - name: depot
    problem: depot.yaml
    schedule: "30 2 * * *"    # minute, hour, day, month, weekday
    timeZone: Europe/Berlin
    timeLimit: 20             # seconds
    changeCost: 40            # for each published duty that moves
    freezeDays: 3             # these change only to cover an absence
    output: out/depot

# Told of each failed run.
# webhook: https://chat.example.org/hooks/TOKEN

keepDays: 90
