using System.Diagnostics;
using Workforce.Core;
using Workforce.Exact;
using Workforce.Exact.Solving;

namespace Workforce.Service.Plans;

/// <summary>For a roster that no solve has verified: an edit, a saved one, or one whose verifier a busy machine starved of time.</summary>
internal static class Verifying
{
    private const string Unverified = "The roster is not verified.";

    /// <exception cref="InternalFaultException">OR-Tools and the checker do not agree.</exception>
    public static Plan Ensure(Plan plan, CancellationToken cancellation)
    {
        if (plan.Verified)
        {
            return plan;
        }

        using Activity? span = Planning.Telemetry.Source.StartActivity("verify");
        Verification verification = Solvers.Verify(verifier =>
            verifier.Verify(
                plan.Problem,
                plan.Roster,
                plan.Cost,
                TimeSpan.FromMinutes(1) + (4 * ExactSolver.VerificationTime(plan.Problem)),
                cancellation
            )
        );
        cancellation.ThrowIfCancellationRequested();
        ImmutableArray<string> warnings = plan.Warnings.RemoveAll(warning =>
            warning.StartsWith(Unverified, StringComparison.Ordinal)
        );
        return verification.Verdict switch
        {
            Verdict.Agreed => plan with { Verified = true, Warnings = warnings },
            Verdict.Disagreed => throw new InternalFaultException(
                $"OR-Tools does not agree with the checker. {verification.Reason}"
            ),
            _ => plan with { Warnings = warnings.Add($"{Unverified} {verification.Reason}") },
        };
    }
}
