/* The thread that keeps an adapter open and its display up to date. */
#include "backends/usb/link.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>

#include "backends/display.h"
#include "backends/usb/bell.h"
#include "backends/usb/monotonic.h"
#include "backends/usb/survey.h"
#include "glyphs/base/memory.h"
#include "glyphs/base/thread.h"

/* The time between pings of an adapter that is open, and between tries at one that is not. */
enum { INTERVAL_MS = 500 };

/* A hub reports an unplug up to 256 ms late. Until then the adapter is listed, and only fails. */
enum { UNPLUG_LAG_MS = 300 };

typedef struct {
    uint64_t number; /* of the frame, from 1; 0 until there is one */
    Panel panel;
    Frame frame;
    Control wanted;
    bool confirm;
} Job;

struct Link {
    char *selector;
    Channel channel;
    pthread_t thread;
    Bell work, news; /* for the thread, and from it */

    pthread_mutex_t lock; /* guards all that follows */
    pthread_cond_t first_try_over;
    Panel next_panel;
    Job job;
    uint64_t sent; /* the number of the frame that the display shows, or 0 */
    LinkStatus status;
    bool tried, opened; /* how the first try went */
    Error open_error;
    bool awaited; /* link_status found that it had not settled */
    bool stopping;
};

/* What only the thread touches. */
typedef struct {
    Link *link;
    Sink *sink;
    Display *display;
    Panel panel;
    AdapterIdentity identity;
    bool identified;
    bool was_open; /* and there has been no search for it since */
    uint64_t sent;
    bool failed_once;
    int64_t due_ns; /* of the next ping or try */
} Worker;

static bool is_settled(const Link *link)
{
    return link->status.state == LINK_LIVE && link->sent == link->job.number;
}

/* Makes the worker's progress known. `error` is NULL when the state is live. */
static void publish(const Worker *worker, LinkState state, const Error *error)
{
    Link *link = worker->link;
    LinkStatus *status = &link->status;
    pthread_mutex_lock(&link->lock);
    const bool changed =
        state != status->state || (error && strcmp(error->text, status->error.text) != 0);
    status->state = state;
    if (error)
        status->error = *error;
    else
        status->error.text[0] = '\0';
    _Static_assert(sizeof status->name == sizeof worker->identity.name, "a name is copied whole");
    memcpy(status->name, worker->identity.name, sizeof status->name);
    link->sent = worker->sent;

    const bool settled_now = link->awaited && is_settled(link);
    if (settled_now)
        link->awaited = false;
    if (changed || settled_now)
        bell_ring(&link->news);

    if (!link->tried) {
        link->tried = true;
        link->opened = !error || (state == LINK_WAITING && worker->identified);
        link->open_error = status->error;
        pthread_cond_broadcast(&link->first_try_over);
    }
    pthread_mutex_unlock(&link->lock);
}

static bool same_panel(const Panel *a, const Panel *b)
{
    return a->part == b->part && a->modules == b->modules && a->rotation == b->rotation &&
           a->vled_millivolts == b->vled_millivolts && a->clock_hz == b->clock_hz &&
           memcmp(a->wiring.pins, b->wiring.pins, sizeof a->wiring.pins) == 0;
}

static void drop_display(Worker *worker)
{
    if (worker->display)
        display_close(worker->display);
    worker->display = NULL;
    worker->sent = 0;
}

static bool drop_adapter(Worker *worker, Error *error)
{
    drop_display(worker);
    Sink *sink = worker->sink;
    worker->sink = NULL;
    return !sink || sink->close(sink, error);
}

static void rest(Worker *worker)
{
    worker->due_ns = monotonic_ns() + INTERVAL_MS * NS_PER_MS;
}

/* A twin is another bench's, and once one has been seen only the port tells the two apart. */
static void look_for_twin(AdapterIdentity *identity)
{
    if (identity->serial[0] && !identity->twinned)
        identity->twinned = survey_finds_twin(identity);
}

static bool open_adapter(Worker *worker, Error *error)
{
    const Link *link = worker->link;
    AdapterIdentity *identity = &worker->identity;
    /* What is at another port this soon was there before the adapter went. */
    if (worker->was_open)
        look_for_twin(identity);
    worker->was_open = false;
    if (worker->identified) {
        worker->sink = adapter_reopen(identity, link->channel, error);
    } else {
        worker->sink = adapter_open_or_identify(link->selector, link->channel, identity, error);
        worker->identified = worker->was_open = identity->vendor != 0;
    }
    if (!worker->sink)
        return false;

    const bool twinned = identity->twinned;
    *identity = *adapter_identity(worker->sink);
    identity->twinned = identity->twinned || twinned;
    worker->identified = worker->was_open = true;
    rest(worker);
    return true;
}

/* Opens whichever of the adapter and the display is not open. */
static bool prepare(Worker *worker, const Panel *panel, Error *error)
{
    if (!worker->sink && !open_adapter(worker, error))
        return false;
    if (!worker->display || !same_panel(&worker->panel, panel)) {
        drop_display(worker);
        worker->panel = *panel;
        worker->display = display_open(panel, worker->sink, error);
    }
    return worker->display != NULL;
}

/* After an outage the link is live only once the repaint has worked, so that an adapter which
 * opens and then fails does not seem to come and go. */
static bool serve(Worker *worker, const Job *job, Error *error)
{
    if (!prepare(worker, &job->panel, error))
        return false;
    if (job->number != worker->sent) {
        Control applied;
        if (!display_show(worker->display, &job->frame, &job->wanted, &applied, error))
            return false;
        if (job->confirm && !adapter_drain(worker->sink, error))
            return false;
        worker->sent = job->number;
    }
    if (monotonic_ns() >= worker->due_ns) {
        if (!adapter_ping(worker->sink, error))
            return false;
        rest(worker);
    }
    worker->failed_once = false;
    publish(worker, LINK_LIVE, NULL);
    return true;
}

/* Lets go of the adapter, and says whether to try again now. An unplug often shows first as
 * some other error, so a failure is news only when it repeats. */
static bool recover(Worker *worker, LinkState state, const Error *error)
{
    Error later;
    drop_adapter(worker, &later);
    const bool again = error->kind == ERROR_FAILED && !worker->failed_once;
    worker->failed_once = error->kind == ERROR_FAILED;
    if (again) {
        publish(worker, state, state == LINK_LIVE ? NULL : error);
        if (worker->identified)
            poll(NULL, 0, UNPLUG_LAG_MS);
        return true;
    }
    publish(worker, error->kind == ERROR_UNAVAILABLE ? LINK_WAITING : LINK_FAILING, error);
    rest(worker);
    return false;
}

static void *work(void *argument)
{
    Link *link = argument;
    Worker worker = {.link = link};
    Error error;
    bool resting = false;
    for (;;) {
        pthread_mutex_lock(&link->lock);
        const Job job = link->job;
        const LinkState state = link->status.state;
        const bool stopping = link->stopping;
        pthread_mutex_unlock(&link->lock);

        if (!resting || (!stopping && monotonic_ns() >= worker.due_ns)) {
            const bool served = serve(&worker, &job, &error);
            resting = !served && !recover(&worker, state, &error);
            if (!served && !resting)
                continue;
        }
        if (stopping)
            break;
        bell_wait(&link->work, worker.due_ns);
    }
    if (!drop_adapter(&worker, &error))
        publish(&worker, LINK_FAILING, &error);
    return NULL;
}

static void link_free(Link *link)
{
    bell_close(&link->work);
    bell_close(&link->news);
    pthread_cond_destroy(&link->first_try_over);
    pthread_mutex_destroy(&link->lock);
    free(link->selector);
    free(link);
}

Link *link_start(const Panel *panel, const char *selector, Channel channel, Error *error)
{
    Link *link = memory_new(1, sizeof *link);
    link->selector = memory_string(selector);
    link->channel = channel;
    link->next_panel = link->job.panel = *panel;
    link->work = link->news = (Bell){.reader = -1, .writer = -1};
    pthread_mutex_init(&link->lock, NULL);
    pthread_cond_init(&link->first_try_over, NULL);

    const int cause = bell_open(&link->work) && bell_open(&link->news)
                          ? thread_start(&link->thread, work, link)
                          : errno;
    if (cause == 0)
        return link;
    error_set(error, ERROR_FAILED, "cannot start the adapter's thread: %s", strerror(cause));
    link_free(link);
    return NULL;
}

bool link_wait_open(Link *link, Error *error)
{
    pthread_mutex_lock(&link->lock);
    while (!link->tried)
        pthread_cond_wait(&link->first_try_over, &link->lock);
    const bool opened = link->opened;
    if (!opened)
        *error = link->open_error;
    pthread_mutex_unlock(&link->lock);
    return opened;
}

static bool same_frame(const Frame *a, const Frame *b)
{
    return a->digits == b->digits && a->height == b->height &&
           memcmp(a->cells, b->cells, a->digits * sizeof *a->cells) == 0;
}

static bool same_control(const Control *a, const Control *b)
{
    return a->level.duty == b->level.duty && a->level.current == b->level.current &&
           a->mode == b->mode && a->prescale == b->prescale && a->blank == b->blank;
}

/* A repeat is no new job. If it were, a caller that shows its frame whenever the link has news
 * would be woken by each frame's settling, and show it again. */
void link_show(Link *link, const Frame *frame, const Control *wanted)
{
    Job *job = &link->job;
    pthread_mutex_lock(&link->lock);
    const bool repeat = job->number && same_panel(&job->panel, &link->next_panel) &&
                        same_frame(&job->frame, frame) && same_control(&job->wanted, wanted);
    if (!repeat)
        *job = (Job){job->number + 1, link->next_panel, *frame, *wanted, false};
    pthread_mutex_unlock(&link->lock);
    if (repeat)
        return;
    bell_ring(&link->work);
    sched_yield(); /* the thread may have been woken on this core, behind the caller's drawing */
}

void link_confirm(Link *link)
{
    pthread_mutex_lock(&link->lock);
    if (link->job.number) {
        link->job.number++;
        link->job.confirm = true;
    }
    pthread_mutex_unlock(&link->lock);
    bell_ring(&link->work);
}

void link_set_panel(Link *link, const Panel *panel)
{
    pthread_mutex_lock(&link->lock);
    link->next_panel = *panel;
    pthread_mutex_unlock(&link->lock);
}

int link_descriptor(const Link *link)
{
    return link->news.reader;
}

void link_status(Link *link, LinkStatus *status)
{
    /* Before the state is read, so that no change can fall between the two unannounced. */
    bell_clear(&link->news);
    pthread_mutex_lock(&link->lock);
    *status = link->status;
    status->settled = is_settled(link);
    link->awaited = !status->settled;
    pthread_mutex_unlock(&link->lock);
}

bool link_stop(Link *link, Error *error)
{
    pthread_mutex_lock(&link->lock);
    link->stopping = true;
    pthread_mutex_unlock(&link->lock);
    bell_ring(&link->work);
    pthread_join(link->thread, NULL);

    const bool delivered = link->job.number == 0 || is_settled(link);
    if (!delivered)
        *error = link->status.error;
    link_free(link);
    return delivered;
}
