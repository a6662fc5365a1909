using System.Security.Cryptography;
using System.Text;
using Workforce.Experiments.Design;

namespace Workforce.Experiments.Running;

/// <summary>
/// Names each run's folder after everything that its result depends on: the program, the machine, the problem's files and
/// the settings. A resumed experiment therefore never mixes in a stale result, and never overwrites one either.
/// </summary>
internal sealed class RunNames(Machine machine, bool freshProcess)
{
    private const int LongestSlug = 90;
    private const int HashBytes = 6;

    private readonly Dictionary<(ProblemEntry, Variant), ProblemInputs> _inputs = [];

    /// <summary>Any node may take a run and any may answer the next start, so only their program counts, not their hardware.</summary>
    public static RunNames OnService(Machine node) =>
        new(node with { Processor = "a service's nodes", Cores = 0 }, freshProcess: false);

    /// <summary>Letters, digits and hyphens only, whatever the user called it.</summary>
    public static string Slug(string text)
    {
        string words = string.Concat(text.Select(c => char.IsAsciiLetterOrDigit(c) ? c : ' '));
        string slug = string.Join('-', words.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return slug[..Math.Min(slug.Length, LongestSlug)];
    }

    public string FolderOf(Run run)
    {
        string[] facts =
        [
            machine.Version,
            machine.Build,
            machine.Processor,
            $"{machine.Cores} {freshProcess}",
            run.Instance,
            run.Solver.Name,
            string.Join(' ', InputsOf(run).Files.Select(file => file.Sha256)),
            .. SolveProcess.Settings(run),
            run.Start is null ? "" : FolderOf(run.Start),
        ];
        byte[] digest = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', facts)));
        string hash = Convert.ToHexStringLower(digest, 0, HashBytes);

        return $"runs/{Slug($"{run.Instance} {run.Solver.Name} seed{run.Seed}")}-{hash}";
    }

    public ProblemInputs InputsOf(Run run)
    {
        if (!_inputs.TryGetValue((run.Problem, run.Variant), out ProblemInputs? inputs))
        {
            inputs = ProblemInputs.Read(run.Problem.Path, run.Variant.Overrides);
            _inputs[(run.Problem, run.Variant)] = inputs;
        }

        return inputs;
    }
}
