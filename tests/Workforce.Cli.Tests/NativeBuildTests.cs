using System.Text.Json.Nodes;

namespace Workforce.Cli.Tests;

/// <summary>What compiling ahead of time could break. WORKFORCE_COMMAND may name a tool that has the native build.</summary>
public sealed class NativeBuildTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [LinuxFact]
    public void A_problem_from_a_pipe_is_still_there_when_the_roster_is_a_workbook()
    {
        _box.Run("solve", "tiny.yaml").Expect(0);

        Reply reply = _box.Shell(
                """
                workforce check tiny.yaml out/roster.xlsx --json >file.json
                cat tiny.yaml | workforce check /dev/stdin out/roster.xlsx --json | cmp - file.json
                mkfifo named
                cat tiny.yaml >named &
                workforce check named out/roster.xlsx --json
                """
            )
            .Expect(0);

        Assert.Equal(_box.Read("file.json"), reply.Output);
        Assert.Equal(180, (double)_box.Json("file.json")["cost"]["total"], 6);
    }

    [Fact]
    public void The_exact_solver_calls_back_to_say_that_it_took_the_start()
    {
        _box.Run("solve", "tiny.yaml", "--out", "first").Expect(0);

        _box.Run("solve", "tiny.yaml", "--algorithm", "exact", "--start-from", "first/roster.csv").Expect(0);

        JsonNode result = _box.Json("out/result.json");
        Assert.True((bool)result["exact"]["warmStartAccepted"]);
        Assert.Equal("optimal", (string)result["status"]);
    }

    [LinuxFact]
    public void Both_builds_find_the_same_roster_in_the_same_steps()
    {
        string ward = Path.Join(Sandbox.Configs, "ward.yaml");
        string[] solve = ["solve", ward, "--no-exact", "--iterations", "2e4", "--threads", "1"];
        _box.Run([.. solve, "--out", "usual"]).Expect(0);

        // Asking for a trace selects the managed build, which alone can write one.
        _box.Variables["DOTNET_EnableEventPipe"] = "1";
        _box.Variables["DOTNET_EventPipeConfig"] = "Workforce:0:0";
        _box.Variables["DOTNET_EventPipeOutputPath"] = _box.PathOf("solve.nettrace");
        _box.Run([.. solve, "--out", "traced"]).Expect(0);

        Assert.True(File.Exists(_box.PathOf("solve.nettrace")));
        Assert.Equal(_box.Read("usual/roster.csv"), _box.Read("traced/roster.csv"));
    }
}
