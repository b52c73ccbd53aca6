/* Draws both sides along one input, and beneath them their gap on a scale of its own, since a cent
 * is invisible on a tax curve. */
#include "html.h"

/* In units of the SVG's view box, of which about four make a pixel. */
enum {
    WIDTH = 3000,
    LEFT = 400,
    RIGHT = 2860,
    VALUES_TOP = 110,
    VALUES_BOTTOM = 760,
    GAP_TOP = 950,
    GAP_BOTTOM = 1200,
    LINE_HEIGHT = 70,
    NARROWEST_BAND = 30,
    MARKER_RADIUS = 16,
};

typedef enum {
    SERIES_DOC,
    SERIES_CODE,
    SERIES_GAP,
} Series;

typedef struct {
    Text *out;
    Arena *arena;
    const Finding *finding;
    const PlotPoint *points;
    size_t count;
    StringList levels; /* An output that is no number is drawn at its value's index in here. */
    PlotPoint example;
    NamedValueList held; /* The example's other inputs. */
    Scale x;
    int bottom;
} Canvas;

static Num level_of(Canvas *canvas, Value value)
{
    const char *name = value_format(canvas->arena, value);
    size_t level = 0;
    while (level < canvas->levels.count && !string_equal(canvas->levels.items[level], name))
        level++;
    if (level == canvas->levels.count)
        LIST_PUSH(canvas->arena, &canvas->levels, name);
    return num_int((int64_t)level);
}

static bool height_of(Num *out, Canvas *canvas, const PlotPoint *point, Series series)
{
    if (series == SERIES_GAP) {
        if (!point->checked || point->doc.type != TYPE_NUMBER || point->code.type != TYPE_NUMBER)
            return false;
        *out = num_sub(canvas->arena, point->code.number, point->doc.number);
        return true;
    }
    Value value = series == SERIES_DOC ? point->doc : point->code;
    if (value.type != TYPE_NONE)
        *out = value.type == TYPE_NUMBER ? value.number : level_of(canvas, value);
    return value.type != TYPE_NONE;
}

static void include_series(Extent *extent, Canvas *canvas, Series series)
{
    for (size_t i = 0; i < canvas->count; i++) {
        Num height;
        if (height_of(&height, canvas, &canvas->points[i], series))
            extent_include(extent, height);
    }
}

static int x_of(const Canvas *canvas, size_t point)
{
    return scale_pixel(&canvas->x, canvas->arena, canvas->points[point].at);
}

/* A stroke of no length shows as a dot, by its round cap. */
static void draw_series(Canvas *canvas, const Scale *y, Series series)
{
    static const char *const classes[] = {"doc", "code", "gap"};
    text_addf(canvas->out, "<path class=\"%s\" d=\"", classes[series]);
    bool pen_down = false;
    for (size_t i = 0; i < canvas->count; i++) {
        Num height;
        bool has_value = height_of(&height, canvas, &canvas->points[i], series);
        if (has_value)
            text_addf(canvas->out, pen_down && canvas->points[i].joined ? "L%d %d" : "M%d %dh0",
                      x_of(canvas, i), scale_pixel(y, canvas->arena, height));
        pen_down = has_value;
    }
    text_add(canvas->out, "\"/>");
    Num height;
    if (height_of(&height, canvas, &canvas->example, series))
        text_addf(canvas->out, "<circle class=\"%s\" cx=\"%d\" cy=\"%d\" r=\"%d\"/>",
                  classes[series], scale_pixel(&canvas->x, canvas->arena, canvas->example.at),
                  scale_pixel(y, canvas->arena, height), MARKER_RADIUS);
}

static bool differs(const PlotPoint *point)
{
    return point->differs;
}

static bool is_unchecked(const PlotPoint *point)
{
    return !point->checked;
}

static void draw_bands(Canvas *canvas, const Scale *y, const char *class,
                       bool (*within)(const PlotPoint *))
{
    for (size_t i = 0; i < canvas->count; i++) {
        if (!within(&canvas->points[i]))
            continue;
        int left = x_of(canvas, i);
        while (i + 1 < canvas->count && within(&canvas->points[i + 1]))
            i++;
        int width = x_of(canvas, i) - left;
        int shortfall = width < NARROWEST_BAND ? NARROWEST_BAND - width : 0;
        text_addf(canvas->out, "<rect class=\"%s\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/>",
                  class, left - shortfall / 2, y->to, width + shortfall, y->from - y->to);
    }
}

static void draw_text(Canvas *canvas, const char *class, int x, int y, const char *markup)
{
    text_addf(canvas->out, "<text class=\"%s\" x=\"%d\" y=\"%d\">%s</text>", class, x, y, markup);
}

static void draw_y_axis(Canvas *canvas, const Scale *y, const char *title)
{
    Arena *arena = canvas->arena;
    draw_text(canvas, "title", LEFT, y->to - LINE_HEIGHT, xml_escaped(arena, title));
    for (Num tick = y->low; num_compare(tick, y->high) <= 0; tick = num_add(arena, tick, y->step)) {
        int64_t level = 0;
        const char *label = scale_label(arena, tick);
        if (canvas->levels.count > 0) {
            if (!num_to_int(&level, tick) || (size_t)level >= canvas->levels.count)
                continue;
            label = xml_escaped(arena, canvas->levels.items[level]);
        }
        int pixel = scale_pixel(y, arena, tick);
        text_addf(canvas->out, "<path class=\"%s\" d=\"M%d %dH%d\"/>",
                  num_is_zero(tick) ? "axis" : "grid", LEFT, pixel, RIGHT);
        draw_text(canvas, "y", LEFT - LINE_HEIGHT / 2, pixel, label);
    }
}

static void draw_x_axis(Canvas *canvas)
{
    Arena *arena = canvas->arena;
    const Scale *x = &canvas->x;
    Num tick = num_mul(arena, num_ceil(arena, num_div(arena, x->low, x->step)), x->step);
    for (; num_compare(tick, x->high) <= 0; tick = num_add(arena, tick, x->step)) {
        int pixel = scale_pixel(x, arena, tick);
        text_addf(canvas->out, "<path class=\"axis\" d=\"M%d %dv20\"/>", pixel, canvas->bottom);
        draw_text(canvas, "x", pixel, canvas->bottom + LINE_HEIGHT, scale_label(arena, tick));
    }
    draw_text(canvas, "x title", (LEFT + RIGHT) / 2, canvas->bottom + 2 * LINE_HEIGHT,
              xml_escaped(arena, canvas->finding->plot.input));
}

static void draw_panel(Canvas *canvas, const Scale *y, const char *title)
{
    draw_bands(canvas, y, "unchecked", is_unchecked);
    draw_bands(canvas, y, "differs", differs);
    draw_y_axis(canvas, y, title);
    text_addf(canvas->out, "<path class=\"example\" d=\"M%d %dV%d\"/>",
              scale_pixel(&canvas->x, canvas->arena, canvas->example.at), y->to, y->from);
}

static void split_example(Canvas *canvas)
{
    const Finding *finding = canvas->finding;
    canvas->example = (PlotPoint){.doc = finding->doc, .code = finding->code, .checked = true};
    for (size_t i = 0; i < finding->inputs.count; i++) {
        NamedValue input = finding->inputs.items[i];
        if (string_equal(input.name, finding->plot.input))
            canvas->example.at = input.value.number;
        else
            LIST_PUSH(canvas->arena, &canvas->held, input);
    }
}

static bool fit_x(Canvas *canvas)
{
    Extent extent = {0};
    for (size_t i = 0; i < canvas->count; i++)
        extent_include(&extent, canvas->points[i].at);
    return scale_fit(&canvas->x, canvas->arena, extent, 7, LEFT, RIGHT);
}

static bool fit_values(Scale *out, Canvas *canvas)
{
    Extent extent = {0};
    extent_include(&extent, num_int(0));
    include_series(&extent, canvas, SERIES_DOC);
    include_series(&extent, canvas, SERIES_CODE);
    int ticks = canvas->levels.count > 5 ? (int)canvas->levels.count : 5;
    if (!scale_fit(out, canvas->arena, extent, ticks, VALUES_BOTTOM, VALUES_TOP))
        return false;
    scale_widen_to_ticks(out, canvas->arena);
    return true;
}

static bool fit_gap(Scale *out, Canvas *canvas)
{
    Extent extent = {0};
    extent_include(&extent, num_int(0));
    include_series(&extent, canvas, SERIES_GAP);
    if (num_equal(extent.low, extent.high) ||
        !scale_fit(out, canvas->arena, extent, 2, GAP_BOTTOM, GAP_TOP))
        return false;
    scale_widen_to_ticks(out, canvas->arena);
    return true;
}

static void add_caption(Canvas *canvas)
{
    bool any_unchecked = false;
    for (size_t i = 0; i < canvas->count; i++)
        any_unchecked |= is_unchecked(&canvas->points[i]);
    text_add(canvas->out, "<figcaption><span class=\"key doc\">documentation</span> "
                          "<span class=\"key code\">code</span> "
                          "<span class=\"key differs\">they differ</span> ");
    if (any_unchecked)
        text_add(canvas->out, "<span class=\"key unchecked\">not checked</span> ");
    text_add(canvas->out, "<span class=\"key example\">the example</span>");
    if (canvas->held.count > 0)
        text_addf(canvas->out, " <span>with <code>%s</code></span>",
                  xml_escaped(canvas->arena, values_format(canvas->arena, &canvas->held)));
    text_add(canvas->out, "</figcaption>");
}

void html_plot(Text *out, Arena *arena, const Finding *finding)
{
    Canvas canvas = {.out = out,
                     .arena = arena,
                     .finding = finding,
                     .points = finding->plot.points.items,
                     .count = finding->plot.points.count};
    Scale values, gap;
    if (!finding->plot.input || !fit_x(&canvas) || !fit_values(&values, &canvas))
        return;
    bool has_gap = fit_gap(&gap, &canvas);
    canvas.bottom = has_gap ? GAP_BOTTOM : VALUES_BOTTOM;

    text_addf(out,
              "<figure><svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s along %s, as "
              "documented and as coded\">",
              WIDTH, canvas.bottom + 5 * LINE_HEIGHT / 2, xml_escaped(arena, finding->output),
              xml_escaped(arena, finding->plot.input));
    split_example(&canvas);
    draw_x_axis(&canvas);
    draw_panel(&canvas, &values, finding->output);
    draw_series(&canvas, &values, SERIES_DOC);
    draw_series(&canvas, &values, SERIES_CODE);
    if (has_gap) {
        draw_panel(&canvas, &gap, "gap: code minus documentation");
        draw_series(&canvas, &gap, SERIES_GAP);
    }
    text_add(out, "</svg>");
    add_caption(&canvas);
    text_add(out, "</figure>\n");
}
