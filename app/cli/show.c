/* The show command: text from the command line, or each line of standard input. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "app/cli/commands.h"
#include "app/cli/interrupt.h"
#include "app/cli/player.h"

/* The hold is for loops, so the next thing to show does not wait for it unless it was asked for. */
static bool show_text(Player *player, const char *text, Error *error)
{
    const Message message = {.text = text, .settings = settings_unset()};
    player_skip_hold(player);
    return player_play(player, &message, 1, error) &&
           (player->request->setup.settings.values[SETTING_HOLD] == UNSET ||
            player_hold(player, error));
}

typedef struct {
    Buffer line;
    size_t count; /* of the lines shown */
    bool after_return;
} Lines;

static bool end_line(Player *player, Lines *lines, Error *error)
{
    static const char MARK[] = "\xEF\xBB\xBF";
    const char *text = buffer_text(&lines->line);
    if (!lines->count++ && !strncmp(text, MARK, strlen(MARK)))
        text += strlen(MARK);
    const bool ok = show_text(player, text, error);
    buffer_truncate(&lines->line, 0);
    return ok;
}

/* A line ends at LF, CR LF or CR. */
static bool take_byte(Player *player, Lines *lines, uint8_t byte, Error *error)
{
    const bool ended = lines->after_return && byte == '\n';
    lines->after_return = byte == '\r';
    if (byte == '\n' || byte == '\r')
        return ended || end_line(player, lines, error);
    if (lines->line.size >= MESSAGE_TEXT_MAX)
        return FAIL(error, "standard input: line %zu is longer than the limit of 64 KiB",
                    lines->count + 1);
    if (byte)
        buffer_byte(&lines->line, byte);
    else /* it would cut the line short */
        text_add_code(&lines->line, CODE_REPLACEMENT);
    return true;
}

static bool show_input(Player *player, Error *error)
{
    Lines lines = {0};
    bool ok = true;
    while (ok && (ok = output_wait_for_input(player->output, error)) && !interrupt_pending()) {
        uint8_t block[4096];
        const ssize_t count = read(STDIN_FILENO, block, sizeof block);
        if (count < 0 && errno != EINTR && errno != EAGAIN)
            ok = FAIL(error, "cannot read standard input: %s", strerror(errno));
        for (ssize_t i = 0; ok && i < count; i++)
            ok = take_byte(player, &lines, block[i], error);
        if (!count) {
            ok = !lines.line.size || end_line(player, &lines, error);
            break;
        }
    }
    buffer_free(&lines.line);
    return ok;
}

static bool check_request(const Request *request, const Buffer *text, bool following, Error *error)
{
    if (text->size > MESSAGE_TEXT_MAX)
        return FAIL_USAGE(error, "the text is longer than the limit of 64 KiB");
    if (following && request->loop)
        return FAIL_USAGE(error, "--loop repeats one text, so it does not go with 'show -'");
    if (following && request->font && !strcmp(request->font, "-"))
        return FAIL_USAGE(error, "standard input cannot be both the font and the text");
    return true;
}

bool show_run(const Request *request, Error *error)
{
    Buffer text = {0};
    for (size_t i = 0; i < request->argument_count; i++)
        buffer_format(&text, "%s%s", i ? " " : "", request->arguments[i]);
    const bool following = !strcmp(buffer_text(&text), "-");
    const OutputUse use = following       ? OUTPUT_FOLLOWING
                          : request->loop ? OUTPUT_LASTING
                                          : OUTPUT_ONCE;
    Work work = {0};
    Player player;
    bool ok = check_request(request, &text, following, error) &&
              work_open(&work, &request->setup, request->font, error) &&
              player_open(&player, request, &work, use, error);
    if (ok) {
        ok = following ? show_input(&player, error) : show_text(&player, buffer_text(&text), error);
        ok = player_close(&player, ok, error);
    }
    work_close(&work);
    buffer_free(&text);
    return ok;
}
