using CsCheck;

namespace CoSim.Testing;

/// <summary>Property tests that try the same cases every time.</summary>
public static class Seeded
{
    /// <summary>Checks a property on generated values, and names the value that broke it.</summary>
    public static void ForAll<T>(this Gen<T> values, Action<T> property, int count = 200)
    {
        var random = new PCG(1, 20261220);
        for (int index = 0; index < count; index++)
        {
            T value = values.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception exception)
            {
                throw new CsCheckException($"The property fails for {Check.Print(value)}: {exception.Message}", exception);
            }
        }
    }
}
