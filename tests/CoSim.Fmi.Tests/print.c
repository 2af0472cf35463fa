/* Lets a test call the C library's formatting, which .NET cannot do directly. */
#include <stdio.h>

int print(char *buffer, const char *format, int is_real, long long whole, double real)
{
    return is_real ? snprintf(buffer, 200, format, real) : snprintf(buffer, 200, format, whole);
}
