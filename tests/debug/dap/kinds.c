/* Variables of every kind. The tests find its lines by their remarks. */
enum colour { RED, GREEN = 5 };

typedef struct node {
    short x;
    unsigned char flags : 3;
    int delta : 5;
    union {
        long whole;
        short halves[2];
    };
    struct node *next;
} node_t;

node_t last = { .x = -2, .flags = 5, .delta = -3, .whole = 0x10002 }, first = { .x = 7, .next = &last };
short grid[2][3] = { { 1, 2, 3 }, { 4, 5, 6 } };
const char *title = "Amiga\n";
enum colour ink = GREEN;
long long big = -5000000000;
float half = 0.5F;
int total;

int unused(int n)
{
    total = 3 * n; /* unused */
    return total + 1;
}

static inline __attribute__((always_inline)) int negated(int result)
{
    return -result; /* inlined */
}

/* It lies in another hunk. */
__attribute__((section(".chiptext"), noipa)) int add(int amount)
{
    int twice = 2 * amount;                                /* twice */
    *(volatile short *)0xDFF180 = (short)(0x100 + amount); /* colour */
    total += twice;                                        /* sum */
    return total;
}

int main(void)
{
    int result = first.x + grid[0][0] + *title + (int)ink + *(volatile char *)&big + *(volatile char *)&half;
    *(volatile short *)0xDFF180 = 0xABC;
    for (int n = -1; n < 3; n++)
        result = add(n); /* call */
    if (negated(result + 1) < -100)
        result = 0; /* never */
    return result;  /* end */
}
