using System.CommandLine;

namespace Workforce.Cli;

internal sealed class ServeCommand() : Command("serve", "Re-optimise on a schedule, with an HTTP API and a web page.");
