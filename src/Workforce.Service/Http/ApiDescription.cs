using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Workforce.Service.Access;
using Workforce.Service.Configuration;
using Workforce.Service.Store;

namespace Workforce.Service.Http;

/// <summary>Marks a route that takes a file as its body, or in the form field <paramref name="Field"/> if it names one.</summary>
internal sealed record UploadBody(string? Field, params string[] ContentTypes)
{
    public static UploadBody Table(string field) =>
        new(field, "text/csv", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");
}

/// <summary>What the OpenAPI document cannot learn from the routes' signatures.</summary>
internal static class ApiDescription
{
    private const string KeyScheme = "apiKey";

    public static RouteHandlerBuilder Named(this RouteHandlerBuilder route, string name, string summary) =>
        route.WithName(name).WithSummary(summary);

    public static RouteHandlerBuilder ProducesFile(
        this RouteHandlerBuilder route,
        string type = "application/octet-stream"
    ) => route.Produces<Stream>(StatusCodes.Status200OK, type);

    public static void Configure(OpenApiOptions options) =>
        options
            .AddOperationTransformer(DescribeAsync)
            .AddDocumentTransformer(
                (document, _, _) =>
                {
                    document.Info = new OpenApiInfo
                    {
                        Title = "Workforce",
                        Version = "1",
                        Description = "Solves rosters, and re-optimises plans on a schedule.",
                    };
                    document.Servers = [];
                    document.AddComponent<IOpenApiSecurityScheme>(
                        KeyScheme,
                        new OpenApiSecurityScheme
                        {
                            Type = SecuritySchemeType.Http,
                            Scheme = "bearer",
                            Description = $"Needed where the service was started with {Secrets.ApiKeyVariable}.",
                        }
                    );
                    return Task.CompletedTask;
                }
            );

    private static async Task DescribeAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        IList<object> metadata = context.Description.ActionDescriptor.EndpointMetadata;
        context.Document!.AddComponent<IOpenApiSchema>(
            nameof(ProblemDetails),
            await context.GetOrCreateSchemaAsync(typeof(ProblemDetails), null, cancellation)
        );
        operation.Responses!["default"] = new OpenApiResponse
        {
            Description = "The request was not carried out.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                [Refusals.ContentType] = new()
                {
                    Schema = new OpenApiSchemaReference(nameof(ProblemDetails), context.Document),
                },
            },
        };
        operation.Description = metadata.OfType<AuthorizationPolicy>().FirstOrDefault()?.Requirements[0] switch
        {
            RoleRequirement needed => $"Needs the role {Json.Name(needed.Role)}.",
            LinkRequirement => "Needs the token of a worker's link, in place of a key.",
            _ => null,
        };
        operation.Security = metadata.OfType<IAllowAnonymous>().Any()
            ? []
            : [new() { [new OpenApiSecuritySchemeReference(KeyScheme, context.Document)] = [] }];
        if (metadata.OfType<UploadBody>().FirstOrDefault() is { } upload)
        {
            var file = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
            Dictionary<string, OpenApiMediaType> content = upload.ContentTypes.ToDictionary(
                type => type,
                type => new OpenApiMediaType
                {
                    Schema = type == "application/json" ? new OpenApiSchema { Type = JsonSchemaType.Object } : file,
                }
            );
            if (upload.Field is not null)
            {
                content["multipart/form-data"] = new OpenApiMediaType
                {
                    Schema = new OpenApiSchema
                    {
                        Type = JsonSchemaType.Object,
                        Properties = new Dictionary<string, IOpenApiSchema> { [upload.Field] = file },
                        AdditionalProperties = file,
                    },
                };
            }

            operation.RequestBody = new OpenApiRequestBody { Required = true, Content = content };
        }
    }
}
