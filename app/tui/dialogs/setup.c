/* The set-up dialogue: the part, the number of modules and the adapter. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "app/tui/dialogs/dialogs.h"
#include "app/tui/keys.h"

enum { ROW_PART, ROW_MODULES, ROW_ADAPTER, ROW_COUNT };
enum { WIDTH = 72, NAME_WIDTH = 12 };

typedef struct {
    Dialog dialog;
    Form form;
    char typed[16]; /* the start of a part's name */
    Rect list;
    int top; /* the first row of the list that is shown */
} SetupDialog;

static void draw(Tui *tui, Dialog *dialog)
{
    SetupDialog *self = (SetupDialog *)dialog;
    const size_t chosen = self->form.rows[ROW_PART].choice;
    const Part *part = &PARTS[chosen];
    const int across = clamp((tui->layout.screen.width - 4) / NAME_WIDTH, 1, WIDTH / NAME_WIDTH);
    const int rows = ((int)PART_COUNT + across - 1) / across;
    const Rect inside = dialog_box(tui, WIDTH, ROW_COUNT + 1 + rows, "Set-up");
    self->list = (Rect){inside.x, inside.y + ROW_COUNT + 1, across * NAME_WIDTH,
                        inside.height - ROW_COUNT - 1};
    self->top = scroll_to(self->top, (int)chosen / across, self->list.height, rows);
    const int end = clamp((self->top + self->list.height) * across, 0, (int)PART_COUNT);
    for (int i = self->top * across; i < end; i++) {
        Pen pen = pen_at(&tui->look, self->list, i / across - self->top);
        pen.x += i % across * NAME_WIDTH;
        pen_text(&pen,
                 (size_t)i == chosen               ? ROLE_SELECTED
                 : PARTS[i].family == part->family ? ROLE_PLAIN
                                                   : ROLE_FAINT,
                 PARTS[i].name);
    }
    Buffer about = {0}, most = {0};
    buffer_format(&about, "%d x 5x%d, %s", part->digits, part->family->height, part->colour->name);
    buffer_format(&most, "%s, up to %d",
                  part->family->line_digits == 1 ? "stacked" : "side by side",
                  part_modules_max(part));
    const char *values[ROW_COUNT] = {part->name};
    const char *remarks[] = {buffer_text(&about), buffer_text(&most),
                             "none, auto, a serial or BUS/ADDRESS"};
    form_draw(tui, &self->form, inside, values, remarks, tui->dialog == dialog);
    buffer_free(&about);
    buffer_free(&most);
}

static bool name_has(const char *name, const char *typed)
{
    for (; *name; name++) {
        const char *a = name, *b = typed;
        for (; *a && *b && (*a == '-' || toupper((unsigned char)*a) == *b); a++)
            b += *a != '-';
        if (!*b)
            return true;
    }
    return false;
}

/* Typing goes to the first part with those letters. A letter that leads nowhere starts afresh. */
static void type_ahead(SetupDialog *self, char letter)
{
    for (int attempt = 0; attempt < 2; attempt++) {
        const size_t length = attempt ? 0 : strlen(self->typed) % (sizeof self->typed - 1);
        self->typed[length] = (char)toupper((unsigned char)letter);
        self->typed[length + 1] = '\0';
        for (size_t i = 0; i < PART_COUNT; i++) {
            if (name_has(PARTS[i].name, self->typed)) {
                self->form.rows[ROW_PART].choice = i;
                return;
            }
        }
    }
}

static bool read_modules(const Form *form, const Part *part, int32_t *modules, Error *error)
{
    const char *typed = buffer_text(&form->rows[ROW_MODULES].field.text);
    return setting_parse(SETTING_MODULES, typed, modules, error) &&
           (*modules <= part_modules_max(part) ||
            FAIL(error, "%s modules are too many: the limit is %d of the %s", typed,
                 part_modules_max(part), part->name));
}

static bool apply(Tui *tui, const Form *form, Error *error)
{
    const char *typed = buffer_text(&form->rows[ROW_ADAPTER].field.text);
    const char *adapter = *typed && strcasecmp(typed, "none") != 0 ? typed : NULL;
    const Part *part = &PARTS[form->rows[ROW_PART].choice];
    int32_t modules = 1;
    if (!read_modules(form, part, &modules, error) ||
        (adapter && !adapter_check_selector(adapter, error)) ||
        !editor_set_panel(tui->editor, part, (uint16_t)modules, error))
        return false;
    if (adapter && tui->adapter && !strcmp(adapter, tui->adapter))
        return true;
    free(tui->adapter);
    tui->adapter = adapter ? memory_string(adapter) : NULL;
    tui->link = (LinkStatus){.state = LINK_OPENING};
    return preview_connect(&tui->preview, tui->editor, adapter, error);
}

static void on_event(Tui *tui, Dialog *dialog, const Event *event)
{
    SetupDialog *self = (SetupDialog *)dialog;
    const int key = keys_meaning(IN_DIALOG, event);
    Error error;
    if (key == DIALOG_CANCEL || key == DIALOG_ACCEPT) {
        if (key == DIALOG_CANCEL || tui_check(tui, apply(tui, &self->form, &error), &error))
            dialog_close(tui);
    } else if (event->kind == EVENT_CLICK && rect_holds(self->list, event->x, event->y)) {
        const int place = (self->top + event->y - self->list.y) * (self->list.width / NAME_WIDTH) +
                          (event->x - self->list.x) / NAME_WIDTH;
        self->form.rows[ROW_PART].choice = (size_t)clamp(place, 0, (int)PART_COUNT - 1);
    } else if (self->form.current == ROW_PART && event->key < 0x80 && isalnum((int)event->key)) {
        type_ahead(self, (char)event->key);
    } else if (event->key != '-' || self->form.current != ROW_PART) {
        self->typed[0] = '\0';
        form_edit(&self->form, event);
    }
}

static void release(Dialog *dialog)
{
    form_free(&((SetupDialog *)dialog)->form);
}

void act_setup(Tui *tui, int argument)
{
    (void)argument;
    const Panel *panel = &tui->editor->panel;
    SetupDialog *self = dialog_open(
        tui, sizeof *self,
        (Dialog){draw, on_event, release,
                 .hints = "Enter apply\ttype or arrows to choose\tTab next row\tEsc cancel"});
    self->form = (Form){
        .count = ROW_COUNT,
        .rows = {
            {.label = "Part", .choice = (size_t)(panel->part - PARTS), .choice_count = PART_COUNT},
            {.label = "Modules"},
            {.label = "Adapter"}}};
    Buffer modules = {0};
    setting_format(&modules, SETTING_MODULES, panel->modules);
    field_set(&self->form.rows[ROW_MODULES].field, buffer_text(&modules));
    field_set(&self->form.rows[ROW_ADAPTER].field, tui->adapter ? tui->adapter : "none");
    buffer_free(&modules);
}
