using Workforce.Cli;

return (int)CommandLine.Run(args);
