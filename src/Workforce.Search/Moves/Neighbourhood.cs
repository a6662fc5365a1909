namespace Workforce.Search;

/// <summary>Draws the next move. Annealing and tabu search share it.</summary>
internal sealed class Neighbourhood(Workbench bench)
{
    /// <summary>The row program's steps allowed for each small move drawn. It gives large moves about a fifth of the time.</summary>
    private static readonly int StepsPerDraw = Tune.I("STEPS", 10);

    private long _credit;

    /// <summary>Leaves out hiring and releasing, while a given staff is tried.</summary>
    public bool KeepsStaff { get; set; }

    /// <summary>False where the draw came to nothing, such as a swap of equal duties.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Propose(Move move)
    {
        move.Clear();
        if ((_credit += StepsPerDraw) > 0 || bench.Roster.Staff.Count == 0)
        {
            long before = bench.Program.Work;
            bool proposed = ProposeLarge(move);
            _credit -= StepsPerDraw + bench.Program.Work - before;
            return proposed;
        }

        return ProposeSmall(bench, move);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool ProposeSmall(Workbench bench, Move move) => bench.Random.Next(16) switch
    {
        < 4 => ChangeDuty.Propose(bench, move),
        < 7 => SwapDuties.Propose(bench, move),
        < 10 => RewriteBlock.Propose(bench, move),
        _ => SwapBlock.Propose(bench, move),
    };

    private bool ProposeLarge(Move move) => (bench.Roster.Staff.Count == 0 ? 0 : KeepsStaff ? int.MaxValue : bench.Random.Next(12)) switch
    {
        0 => Hire.Propose(bench, move),
        1 => ChangeContract.Propose(bench, move),
        < 6 => Release.Propose(bench, move),
        _ => RebuildRow.Propose(bench, move),
    };
}
