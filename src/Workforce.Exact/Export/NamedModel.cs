using System.Globalization;
using System.Text;
using Workforce.Core;
using Workforce.Exact.Linear;
using Workforce.Exact.Modelling;
using static System.FormattableString;

namespace Workforce.Exact.Export;

/// <summary>
/// The direct model as files hold it. Names are unique and hold only ASCII letters, digits and underscores. The constant
/// cost lies on a last variable that is fixed at 1, because solvers disagree on how an objective constant is written.
/// </summary>
internal sealed class NamedModel
{
    public const string Constant = "constant";

    private const int LongestPart = 40;

    private readonly List<Cause?> _causes;
    private readonly Dictionary<string, string> _workers;

    public NamedModel(Problem problem, RosterModel direct, bool withStart)
    {
        Matrix matrix = direct.Model.ToMatrix(withStart);
        Matrix = matrix with
        {
            Variables = [.. matrix.Variables, new Variable(1, 1, 1, VariableType.Implied)],
            Objective = [.. matrix.Objective, new Term(matrix.Variables.Length, matrix.Offset)],
            Offset = 0,
        };
        _causes = direct.Model.Causes;
        _workers = SafeNames(problem.Workers.Select(worker => worker.Name));
        Variables = [.. direct.Model.Kinds.Select((kind, v) => Invariant($"{kind}_{v}")), Constant];

        Dictionary<string, string> seasons = SafeNames(problem.Seasons.Select(season => season.Name)),
            tasks = SafeNames(problem.Tasks.Select(task => task.Name));
        Dictionary<string, string> periods = SafeNames(problem.Calendar.Periods.Select(period => period.Name));
        foreach (ScheduleVariables row in direct.Workers.SelectMany(worker => worker.Rows))
        {
            string worker = _workers[row.Worker.Name],
                season = seasons[problem.Seasons[row.Season].Name];
            Variables[row.Hired] = $"hired_{worker}";
            foreach ((int day, Stretch piece, int variable) in row.Content?.Pieces ?? [])
            {
                // Two kinds of shift can offer the same piece, so its number stays in the name.
                Variables[variable] = Invariant(
                    $"stretch__{season}__{worker}__{day + 1}__{tasks[problem.Tasks[piece.Task].Name]}__{piece.Start}_{piece.End}__{variable}"
                );
            }

            foreach (Choice duty in row.Planned)
            {
                string period = periods[problem.Calendar.Periods[problem.Calendar.PeriodOf(duty.Slot)].Name];
                Variables[duty.Variable] = Invariant(
                    $"duty__{season}__{worker}__{problem.Calendar.DayOf(duty.Slot) + 1}__{period}__{tasks[problem.Tasks[duty.Task].Name]}"
                );
            }
        }
    }

    public Matrix Matrix { get; }

    public string[] Variables { get; }

    /// <summary>The shortest text that reads back as the same double.</summary>
    public static string Number(double value) => (value == 0 ? 0 : value).ToString("R", CultureInfo.InvariantCulture);

    public string RowName(int row) =>
        _causes[row] switch
        {
            { Worker: { } worker, Rule: var rule } => Invariant($"{Plain(rule)}_{_workers[worker.Name]}_{row}"),
            var cause => Invariant($"{Plain(cause?.Rule ?? "link")}_{row}"),
        };

    /// <summary>A key such as <c>limits[2]</c> without its brackets, which LP files keep for quadratic terms.</summary>
    private static string Plain(string key) => key.Replace('[', '_').TrimEnd(']');

    // No part holds two underscores in a row or one at either end, so parts joined by two cannot run together.
    private static Dictionary<string, string> SafeNames(IEnumerable<string> names)
    {
        Dictionary<string, string> safe = [];
        HashSet<string> taken = [];
        foreach (string name in names)
        {
            var letters = new StringBuilder();
            foreach (char c in name.Take(LongestPart))
            {
                letters.Append(char.IsAsciiLetterOrDigit(c) ? c : ' ');
            }

            string stem = string.Join(
                    '_',
                    letters.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("x")
                ),
                unique = stem;
            for (int number = safe.Count + 1; !taken.Add(unique); number++)
            {
                unique = Invariant($"{stem}_{number}");
            }

            safe[name] = unique;
        }

        return safe;
    }
}
