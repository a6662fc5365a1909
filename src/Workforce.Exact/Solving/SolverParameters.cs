using static System.FormattableString;

namespace Workforce.Exact;

/// <summary>CP-SAT's settings for each job.</summary>
internal static class SolverParameters
{
    public static string Verification => "num_workers:1 symmetry_level:0 cp_model_probing_level:0 max_presolve_iterations:1 absolute_gap_limit:0";

    // The gaps lie well inside Cost.Tolerance. Inclusion presolve can give a false proof (google/or-tools#5293).
    private const string Proving = "absolute_gap_limit:1e-7 relative_gap_limit:1e-7 presolve_inclusion_work_limit:0";

    public static string Direct(int threads, int seed) => Invariant($"{Proving} random_seed:{seed & int.MaxValue} ") + (threads switch
    {
        <= 1 => "num_workers:1 linearization_level:2",
        2 => "num_workers:2 subsolvers:\"max_lp\" num_full_subsolvers:1",
        _ => Invariant($"num_workers:{threads} extra_subsolvers:\"max_lp\""),
    });

    public static string Counts => $"{Proving} " + ("num_workers:1 linearization_level:2");
}
