/* Lists glyphs, a stream's bytes and its steps for the writers of source code. */
#include "glyphs/formats/firmware/listing.h"

enum { PICTURE_DIGITS = 12 };

void listing_add_constant(Buffer *out, const Syntax *syntax, const char *name, size_t value)
{
    const Marks *marks = &syntax->constant;
    buffer_format(out, "%s%s%s%zu%s\n", marks->open, name, marks->between, value, marks->close);
}

void listing_add_places(Buffer *out, const ExportTable *table, const Syntax *syntax,
                        SourceNames *names, const char *function)
{
    const size_t start = out->size;
    for (size_t i = 0; i < table->count; i++) {
        const char *name = source_name_at(table, i);
        if (!name)
            continue;
        if (out->size == start)
            buffer_format(out, "\n%sThe places of the named glyphs, for %s_glyph().%s\n",
                          syntax->comment.open, function, syntax->comment.close);
        listing_add_constant(out, syntax, source_constant(names, name), i);
    }
}

static void add_bytes(Buffer *out, const Syntax *syntax, const uint8_t *bytes, size_t size)
{
    buffer_format(out, "%s%s", syntax->indent, syntax->bytes.open);
    source_add_bytes(out, bytes, size);
    buffer_string(out, syntax->bytes.close);
}

static void add_glyphs(Buffer *out, const ExportTable *table, const Syntax *syntax,
                       SourceNames *labels)
{
    Buffer lead = {0};
    buffer_format(&lead, "%s%s", syntax->indent, syntax->comment.between);
    for (size_t i = 0; i < table->count; i++) {
        const ExportEntry *entry = &table->entries[i];
        buffer_string(out, i ? "\n" : "");
        if (labels && source_name_at(table, i))
            buffer_format(out, "%s:\n", source_constant(labels, entry->name));
        buffer_format(out, "%s%s", syntax->indent, syntax->comment.open);
        source_add_label(out, entry);
        buffer_byte(out, '\n');
        source_add_picture(out, table, &entry->cell, buffer_text(&lead));
        buffer_truncate(out, out->size - 1);
        buffer_format(out, "%s\n", syntax->comment.close);
        uint8_t bytes[CELL_HEIGHT_MAX];
        add_bytes(out, syntax, bytes,
                  layout_pack(&table->layout, &entry->cell, table->height, bytes));
        buffer_byte(out, '\n');
    }
    buffer_free(&lead);
}

/* An HCMS gets a line for each digit. */
static void add_stream(Buffer *out, const Stream *stream, const Syntax *syntax)
{
    const Marks *comment = &syntax->comment;
    const size_t most = stream->load ? CELL_HEIGHT_MAX : CELL_WIDTH;
    size_t start = 0, frame = 0;
    for (const StreamStep *step = stream->steps; step < stream->steps + stream->count; step++) {
        const size_t size = stream_step_size(step);
        if (size && stream->frames > 1 && step->frame != frame) {
            buffer_format(out, "%s%s%sFrame %zu%s\n", frame ? "\n" : "", syntax->indent,
                          comment->open, step->frame, comment->close);
            frame = step->frame;
        }
        for (size_t done = 0; done < size; done += most) {
            add_bytes(out, syntax, stream->bytes.data + start + done,
                      size - done < most ? size - done : most);
            if (!done)
                buffer_format(out, "  %s%s%s", comment->open, step->meaning, comment->close);
            buffer_byte(out, '\n');
        }
        start += size;
    }
}

void listing_add_array(Buffer *out, const ExportTable *table, const Syntax *syntax,
                       SourceNames *labels)
{
    if (table->stream)
        add_stream(out, table->stream, syntax);
    else
        add_glyphs(out, table, syntax, labels);
}

/* A line with nothing on it but its lead, less the spaces. */
static void add_empty_line(Buffer *out, const char *lead)
{
    buffer_string(out, lead);
    while (out->size && out->data[out->size - 1] == ' ')
        buffer_truncate(out, out->size - 1);
    buffer_byte(out, '\n');
}

/* The text is on the third line, as Python looks for an encoding in the first two. */
void listing_add_message(Buffer *out, const ExportTable *table, const char *lead)
{
    const Stream *stream = table->stream;
    buffer_format(out, "%sA message for ", lead);
    if (stream->modules > 1)
        buffer_format(out, "%u x %s", stream->modules, table->part);
    else
        buffer_format(out, "the %s", table->part);
    buffer_format(out, ", exported by ledglyph: %zu bytes in %zu frame%s.\n", stream->bytes.size,
                  stream->frames, stream->frames == 1 ? "" : "s");
    add_empty_line(out, lead);
    buffer_format(out, "%s\"", lead);
    source_add_text(out, stream->text);
    buffer_string(out, "\"\n");
    for (size_t first = 0; first < table->count; first += PICTURE_DIGITS) {
        add_empty_line(out, lead);
        for (int y = 0; y < table->height; y++) {
            for (size_t i = first; i < table->count && i < first + PICTURE_DIGITS; i++) {
                buffer_string(out, i == first ? lead : " ");
                for (int x = 0; x < CELL_WIDTH; x++)
                    buffer_byte(out, cell_dot(&table->entries[i].cell, x, y) ? '#' : '.');
            }
            buffer_byte(out, '\n');
        }
    }
    add_empty_line(out, lead);
    if (table->rotation != ROTATION_0)
        buffer_format(out, "%sIt suits a display turned %d degrees clockwise.\n", lead,
                      (int)table->rotation);
}

static bool in_protocol(const Stream *stream, StreamAction action)
{
    return action <= STREAM_RESET || (action == STREAM_LOAD) == stream->load;
}

void listing_add_description(Buffer *out, const ExportTable *table, const char *lead)
{
    static const char *const MEANINGS[STREAM_ACTION_COUNT] = {
        [STREAM_WAIT] = "the frame is whole; wait count milliseconds",
        [STREAM_RESET] = "pulse RST low",
        [STREAM_BLANK] = "set BLANK high",
        [STREAM_UNBLANK] = "set BLANK low",
        [STREAM_CONTROL] = "set RS high, and send the next count bytes in one low pulse of CE",
        [STREAM_DOTS] = "the same with RS low",
        [STREAM_LOAD] = "send the next count bytes, each in a low pulse of LOAD",
    };
    const Stream *stream = table->stream;
    if (!stream) {
        source_add_description(out, table, lead);
        return;
    }
    listing_add_message(out, table, lead);
    buffer_format(out, "%sThese are the bytes on the wire%s. Send each %s first.\n", lead,
                  table->layout.mirror_bits ? ", mirrored" : "",
                  stream->load == table->layout.mirror_bits ? "MSB" : "LSB");
    buffer_format(out, "%sThe clock idles low, and the display reads as it rises.\n", lead);
    buffer_format(out, "%sThe steps say how to frame them. Each is an action and a count:\n", lead);
    for (StreamAction action = STREAM_WAIT; action < STREAM_ACTION_COUNT; action++)
        if (in_protocol(stream, action))
            buffer_format(out, "%s  %d %-8s %s\n", lead, (int)action, stream_action_name(action),
                          MEANINGS[action]);
    if (stream->load && stream->modules > 1)
        buffer_format(out, "%sLOAD + n is the LOAD line of package n, counted from 0.\n", lead);
}

static void add_action(Buffer *out, const ExportTable *table, StreamAction action)
{
    Buffer name = {0};
    source_add_words(&name, table->identifier);
    buffer_format(out, "%s_%s", buffer_text(&name), stream_action_name(action));
    buffer_free(&name);
}

void listing_add_actions(Buffer *out, const ExportTable *table, const Syntax *syntax)
{
    for (StreamAction action = STREAM_WAIT; action < STREAM_ACTION_COUNT; action++) {
        if (!in_protocol(table->stream, action))
            continue;
        Buffer name = {0};
        add_action(&name, table, action);
        listing_add_constant(out, syntax, buffer_text(&name), (size_t)action);
        buffer_free(&name);
    }
}

/* Takes a step, and those after it that go to the same LOAD line. A wait parts two frames. */
static StreamStep take_step(const Stream *stream, size_t *place)
{
    StreamStep step = stream->steps[(*place)++];
    for (; step.action == STREAM_LOAD && *place < stream->count; ++*place) {
        const StreamStep *next = &stream->steps[*place];
        if (next->action != STREAM_LOAD || next->package != step.package)
            break;
        step.count += next->count;
    }
    return step;
}

size_t listing_step_count(const Stream *stream)
{
    size_t count = 0;
    for (size_t place = 0; place < stream->count; count++)
        take_step(stream, &place);
    return count;
}

void listing_add_steps(Buffer *out, const ExportTable *table, const Syntax *syntax)
{
    const Stream *stream = table->stream;
    const bool named = syntax->constant.open != NULL;
    for (size_t place = 0; place < stream->count;) {
        const StreamStep step = take_step(stream, &place);
        buffer_format(out, "%s%s", syntax->indent, syntax->pair.open);
        if (named)
            add_action(out, table, step.action);
        else
            buffer_format(out, "%d", (int)step.action);
        if (step.action == STREAM_LOAD && stream->modules > 1)
            buffer_format(out, "+%u", step.package);
        buffer_format(out, "%s%u%s", syntax->pair.between, step.count, syntax->pair.close);
        if (!named)
            buffer_format(out, "  %s%s%s", syntax->comment.open, stream_action_name(step.action),
                          syntax->comment.close);
        buffer_byte(out, '\n');
    }
}
