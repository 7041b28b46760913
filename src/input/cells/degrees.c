#include "input/cells/degrees.h"

#include "geom/exact.h"
#include "geom/powers.h"
#include "input/cells/number.h"

enum {
    PARTS = 3,
    MOST_QUICK_PLACES = 9
};

/* What may follow the degrees, the minutes and the seconds: in UTF-8, Latin-1, and ASCII. Inside a
 * quoted field the seconds' mark is doubled. */
static const char *const unit_marks[PARTS] = {
    "\xC2\xB0 \xC2\xBA \xCB\x9A \xB0 \xBA",
    "\xE2\x80\xB2 \xE2\x80\x99 '",
    "\xE2\x80\xB3 \xE2\x80\x9D '' \"\" \"",
};

typedef struct {
    Text parts[PARTS];
    size_t count;
    bool has_degree_sign, has_fraction;
} Sexagesimal;

Compass compass_read(Text text, bool *negative)
{
    *negative = text_among(text, "S W south west");
    if (text_among(text, "N S north south"))
        return COMPASS_NORTH_SOUTH;
    return text_among(text, "E W east west") ? COMPASS_EAST_WEST : COMPASS_NONE;
}

/* Only the last part may have a fraction. */
static bool split_angle(Text text, char mark, Sexagesimal *angle)
{
    while (text.length > 0 && angle->count < PARTS && !angle->has_fraction) {
        Text part = {text.bytes, 0};
        while (part.length < text.length &&
               (is_digit(part.bytes[part.length]) || part.bytes[part.length] == mark))
            part.length++;
        text = text_trimmed(text_after(text, part.length));
        const bool marked = text_take_any(&text, unit_marks[angle->count]);
        if (!marked && text.length > 1)
            text_take(&text, ":");
        text = text_trimmed(text);
        angle->has_degree_sign |= marked && angle->count == 0;
        angle->has_fraction = text_has(part, mark);
        angle->parts[angle->count++] = part;
    }
    return text.length == 0 && angle->count > 0;
}

/* (whole + last) / divisor, where `last` was typed with so many decimal places. */
static double divide_exactly(double whole, double last, size_t places, double divisor)
{
    if (places <= MOST_QUICK_PLACES) {
        /* Both sides are then integers below 2^53. */
        const double scale = power_of_ten((int32_t)places);
        return (whole * scale + __builtin_round(last * scale)) / (divisor * scale);
    }
    ExactPool pool = {.model = MODEL_DECIMAL};
    const Exact *sum = exact_sum(&pool, exact_of(&pool, whole), exact_of(&pool, last));
    const double quotient = exact_round(&pool, (ExactRatio){sum, exact_of(&pool, divisor)});
    exact_pool_free(&pool);
    return quotient;
}

static bool angle_size(const Sexagesimal *angle, char mark, double *size)
{
    double whole = 0;
    double divisor = 1;
    for (size_t i = 0; i < angle->count; i++) {
        if (number_read(angle->parts[i], mark, size) != NUMBER_OK ||
            (angle->count > 1 && *size > (i == 0 ? 360 : 60)))
            return false;
        if (i + 1 < angle->count) {
            whole = (whole + *size) * 60;
            divisor *= 60;
        }
    }
    const Text last = angle->parts[angle->count - 1];
    const char *point = memchr(last.bytes, mark, last.length);
    if (angle->count > 1)
        *size =
            divide_exactly(whole, *size, point ? (size_t)(text_end(last) - point - 1) : 0, divisor);
    return true;
}

bool degrees_read(Text text, char mark, double *value, Compass *compass)
{
    if (text.length < 2)
        return false;
    const bool leading = is_ascii_letter(text.bytes[0]);
    const char *letter = leading ? text.bytes : text_end(text) - 1;
    bool negative = false;
    *compass = text_has(text_of(leading || !text_has(text, mark) ? "NSEW" : "NSEWnsew"), *letter)
                   ? compass_read((Text){letter, 1}, &negative)
                   : COMPASS_NONE;
    const bool lettered = *compass != COMPASS_NONE;
    if (lettered)
        text = text_trimmed((Text){text.bytes + leading, text.length - 1});
    else if (!(negative = text_take_any(&text, "- \xE2\x88\x92")))
        text_take(&text, "+");

    Sexagesimal angle = {0};
    if (!split_angle(text, mark, &angle) || !angle_size(&angle, mark, value))
        return false;
    /* S1 and W12 are labels, and 4650224N is in metres. */
    const bool marked =
        angle.has_degree_sign || (lettered && (!leading || angle.has_fraction || angle.count > 1));
    if (!marked || (lettered && *value > compass_most_degrees(*compass)))
        return false;
    *value = (negative ? -*value : *value) + 0.0;
    return true;
}
