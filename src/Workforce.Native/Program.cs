using System.Runtime.InteropServices;
using Workforce.Cli;
using Workforce.Cli.Commands;
using Workforce.Core.Errors;
using Workforce.Exact.Isolation;

if (args is [SolverLaunch.Argument])
{
    SolverHost.Serve();
}

try
{
    return (int)CommandLine.Run(args);
}
catch (HandOverException)
{
    HandOver();
    return (int)ExitCode.Fault;
}

[DllImport("hand-over", EntryPoint = "hand_over")]
static extern void HandOver();
