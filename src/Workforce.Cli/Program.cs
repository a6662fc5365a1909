using Workforce.Cli;

if (args is ["solve", _, ..])
{
    WarmUp.Start();
}

return (int)CommandLine.Run(args);
