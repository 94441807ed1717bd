/* resload_Control, by which a slave learns of the machine and of the user's options. */
#include "support/calendar.h"
#include "support/chips.h"
#include "utility/utility.h"
#include "whdload/whdload.h"

#define FIRST_CONTROL_TAG 0x88000000U

enum control_tag {
    WHDLTAG_ATTNFLAGS_GET,
    WHDLTAG_ECLOCKFREQ_GET,
    WHDLTAG_MONITOR_GET,
    WHDLTAG_Private1,
    WHDLTAG_Private2,
    WHDLTAG_Private3,
    WHDLTAG_BUTTONWAIT_GET,
    WHDLTAG_CUSTOM1_GET,
    WHDLTAG_CUSTOM2_GET,
    WHDLTAG_CUSTOM3_GET,
    WHDLTAG_CUSTOM4_GET,
    WHDLTAG_CUSTOM5_GET,
    WHDLTAG_CBSWITCH_SET,
    WHDLTAG_CHIPREVBITS_GET,
    WHDLTAG_IOERR_GET,
    WHDLTAG_Private4,
    WHDLTAG_CBAF_SET,
    WHDLTAG_VERSION_GET,
    WHDLTAG_REVISION_GET,
    WHDLTAG_BUILD_GET,
    WHDLTAG_TIME_GET,
    WHDLTAG_BPLCON0_GET,
    WHDLTAG_KEYTRANS_GET,
    WHDLTAG_CHKBLTWAIT,
    WHDLTAG_CHKBLTSIZE,
    WHDLTAG_CHKBLTHOG,
    WHDLTAG_CHKCOLBST,
    WHDLTAG_LANG_GET,
    WHDLTAG_DBGADR_SET,
    WHDLTAG_DBGSEG_SET,
    WHDLTAG_CHKCOPCON,
    WHDLTAG_Private5,
    WHDLTAG_CUST_DISABLE,
    WHDLTAG_CUST_READ,
    WHDLTAG_CUST_WRITE,
    WHDLTAG_CUST_STROBE,
    WHDLTAG_Private6,
    WHDLTAG_Private7,
    WHDLTAG_Private8,
    WHDLTAG_Private9,
    WHDLTAG_EXPMEMSIZE_GET
};

enum { PAL_E_CLOCK = 709379, NTSC_E_CLOCK = 715909, PAL_MONITOR = 0x21000, NTSC_MONITOR = 0x11000 };
enum { BUILD = 7000 }; /* later than any of release 18 or 19 */
/* Slaves of the time when WHDLoad was shareware hold back unless this is not 0. It is what 18.9 gives
 * everyone. */
enum { UNRESTRICTED = 2001 };

/* By raw key code, on the American keyboard. */
static const char key_characters[128] = "`1234567890-=\\\0"
                                        "0qwertyuiop[]\0"
                                        "123asdfghjkl;'\0\0"
                                        "456\0zxcvbnm,./\0"
                                        ".789 \b\t\r\r\33\177\0\0\0-\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0()/*+";

struct tag *tags_next(struct tag **list)
{
    for (struct tag *tag; (tag = *list) && tag->name != TAG_DONE;) {
        *list = tag->name == TAG_MORE ? (struct tag *)tag->value
                                      : tag + 1 + (tag->name == TAG_SKIP ? tag->value : 0);
        if (tag->name > TAG_SKIP)
            return tag;
    }
    return NULL;
}

static uint32_t chip_revision_bits(void)
{
    enum { HR_AGNUS = 1, HR_DENISE = 2, ALL_OF_AGA = 0x1F };
    return chipset_is_aga() ? ALL_OF_AGA
                            : (custom.vposr & VPOSR_ECS ? HR_AGNUS : 0) | (denise_is_ecs() ? HR_DENISE : 0);
}

/* The time when the game began. */
static const void *time_of_day(void)
{
    static struct {
        struct DateStamp stamp;
        uint8_t year, month, day, hour, minute, second;
    } time;
    struct calendar_date date = calendar_date_of(whd.date.ds_Days);
    uint16_t minutes = whd.date.ds_Minute;
    time = (__typeof__(time)){ whd.date,
                               date.year % 100,
                               date.month,
                               date.day,
                               minutes / 60,
                               minutes % 60,
                               (uint16_t)whd.date.ds_Tick / TICKS_PER_SECOND };
    return &time;
}

static bool obey(enum control_tag tag, uint32_t *value)
{
    switch (tag) {
    case WHDLTAG_ATTNFLAGS_GET: *value = whd.attn_flags; break;
    case WHDLTAG_ECLOCKFREQ_GET: *value = chips_are_ntsc() ? NTSC_E_CLOCK : PAL_E_CLOCK; break;
    case WHDLTAG_MONITOR_GET: *value = whd.is_ntsc ? NTSC_MONITOR : PAL_MONITOR; break;
    case WHDLTAG_CHIPREVBITS_GET: *value = chip_revision_bits(); break;
    case WHDLTAG_BPLCON0_GET: *value = BPLCON0_COLOR; break;
    case WHDLTAG_EXPMEMSIZE_GET: *value = whd.exp_mem.size; break;
    case WHDLTAG_BUTTONWAIT_GET: *value = -whd.options.button_wait; break;
    case WHDLTAG_CUSTOM1_GET:
    case WHDLTAG_CUSTOM2_GET:
    case WHDLTAG_CUSTOM3_GET:
    case WHDLTAG_CUSTOM4_GET:
    case WHDLTAG_CUSTOM5_GET: *value = whd.options.custom_values[tag - WHDLTAG_CUSTOM1_GET]; break;
    case WHDLTAG_IOERR_GET: *value = whd.io_error; break;
    case WHDLTAG_VERSION_GET: *value = LATEST_SLAVE_VERSION; break;
    case WHDLTAG_BUILD_GET: *value = BUILD; break;
    case WHDLTAG_REVISION_GET:
    case WHDLTAG_LANG_GET: *value = 0; break; /* the language is not known */
    case WHDLTAG_Private3: *value = UNRESTRICTED; break;
    case WHDLTAG_TIME_GET: *value = (uint32_t)time_of_day(); break;
    case WHDLTAG_KEYTRANS_GET: *value = (uint32_t)key_characters; break;
    case WHDLTAG_CBSWITCH_SET: whd.switch_callback = (const void *)*value; break;
    /* These steer an MMU's checks of the game and the dumps that follow, or have no published meaning. */
    case IGNORED(WHDLTAG_CBAF_SET):
    case IGNORED(WHDLTAG_CHKBLTWAIT):
    case IGNORED(WHDLTAG_CHKBLTSIZE):
    case IGNORED(WHDLTAG_CHKBLTHOG):
    case IGNORED(WHDLTAG_CHKCOLBST):
    case IGNORED(WHDLTAG_CHKCOPCON):
    case IGNORED(WHDLTAG_CUST_DISABLE):
    case IGNORED(WHDLTAG_CUST_READ):
    case IGNORED(WHDLTAG_CUST_WRITE):
    case IGNORED(WHDLTAG_CUST_STROBE):
    case IGNORED(WHDLTAG_DBGADR_SET):
    case IGNORED(WHDLTAG_DBGSEG_SET):
    case IGNORED(WHDLTAG_Private1):
    case IGNORED(WHDLTAG_Private2):
    case IGNORED(WHDLTAG_Private4):
    case IGNORED(WHDLTAG_Private5):
    case IGNORED(WHDLTAG_Private6):
    case IGNORED(WHDLTAG_Private7):
    case IGNORED(WHDLTAG_Private8):
    case IGNORED(WHDLTAG_Private9): break;
    default: return false;
    }
    return true;
}

bool obey_tags(struct tag *tags)
{
    for (struct tag *tag; (tag = tags_next(&tags));)
        if (!obey(tag->name - FIRST_CONTROL_TAG, &tag->value))
            return false;
    return true;
}
