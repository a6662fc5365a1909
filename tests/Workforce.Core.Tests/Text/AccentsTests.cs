using System.Text;
using Workforce.Core.Text;

namespace Workforce.Core.Tests;

public sealed class AccentsTests
{
    [Theory]
    [InlineData(0x00C0, 0x024F)]
    [InlineData(0x0386, 0x03CE)]
    [InlineData(0x0400, 0x04FF)]
    [InlineData(0x1E00, 0x1EFF)]
    [InlineData(0x3041, 0x30FE)]
    [InlineData(0xAC00, 0xD7A3)]
    public void Letters_that_are_taken_apart_join_as_Unicode_says(int first, int last)
    {
        string letters = string.Concat(
            Enumerable.Range(first, last - first + 1).Select(code => (char)code).Where(char.IsLetter)
        );
        string apart = letters.Normalize(NormalizationForm.FormD);

        Assert.NotEqual(letters, apart);
        Assert.Equal(letters.Normalize(), Accents.Composed(apart));
        Assert.Equal(letters, Accents.Composed(letters));
    }
}
