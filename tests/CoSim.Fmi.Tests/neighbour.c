/* A library with state of its own, which the test FMU can depend on. */
int neighbour_count(void)
{
    static int count;
    return ++count;
}
