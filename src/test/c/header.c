/*
 * A Raspberry Pi's header for a process that has none. Preloaded, it stands in for spidev and the
 * GPIO character device, and passes each transfer and level to the test's socket in $HEADER_DIR.
 * The chip takes SPI mode 0, or $HEADER_MODE.
 * The layouts come from the kernel's headers, so it shares none with the code under test.
 *
 *   /dev/spidev5.0   works, and was left in mode 3     /dev/gpiochip0   an expander
 *   /dev/spidev5.1   permission denied                 /dev/gpiochip4   the header; line 4 is busy
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/spi/spidev.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#define DESCRIPTORS 4096
#define LINES 28
#define BUSY_LINE 4
#define NEXT(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

enum kind { REAL, SPI, EXPANDER, HEADER, LINE };

static struct {
  enum kind kind;
  uint32_t line;
  uint64_t flags;
} files[DESCRIPTORS];
static char taken[LINES] = {[BUSY_LINE] = 1};
static uint32_t mode = 3;
static int server = -1;

static int fail(int error) {
  errno = error;
  return -1;
}

/* Sends what, argument, length and the bytes, and replaces the bytes by the answer. */
static int ask(uint32_t what, uint32_t argument, void *bytes, uint32_t length) {
  if (server < 0) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path, sizeof address.sun_path, "%s/socket", getenv("HEADER_DIR"));
    server = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (connect(server, (struct sockaddr *)&address, sizeof address) < 0) return fail(EIO);
  }
  uint32_t message[3 + 1024] = {what, argument, length};
  memcpy(message + 3, bytes, length);
  if (send(server, message, 12 + length, MSG_NOSIGNAL) < 0) return fail(EIO);
  return recv(server, bytes, length, MSG_WAITALL) == (ssize_t)length ? 0 : fail(EIO);
}

/* A real file backs each descriptor, so that flock works between processes. */
static int pretend(enum kind kind) {
  char path[512];
  snprintf(path, sizeof path, "%s/device", getenv("HEADER_DIR"));
  int descriptor = NEXT(open)(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  if (descriptor < 0 || descriptor >= DESCRIPTORS) return fail(EMFILE);
  files[descriptor].kind = kind;
  return descriptor;
}

int open(const char *path, int flags, ...) {
  va_list rest;
  va_start(rest, flags);
  int permissions = va_arg(rest, int);
  va_end(rest);
  if (!strcmp(path, "/dev/spidev5.0")) return pretend(SPI);
  if (!strcmp(path, "/dev/spidev5.1")) return fail(EACCES);
  if (!strcmp(path, "/dev/gpiochip0")) return pretend(EXPANDER);
  if (!strcmp(path, "/dev/gpiochip4")) return pretend(HEADER);
  if (!strncmp(path, "/dev/spidev", 11) || !strncmp(path, "/dev/gpiochip", 13)) return fail(ENOENT);
  return NEXT(open)(path, flags, permissions);
}

int close(int descriptor) {
  if (descriptor >= 0 && descriptor < DESCRIPTORS) {
    if (files[descriptor].kind == LINE) taken[files[descriptor].line] = 0;
    files[descriptor].kind = REAL;
  }
  return NEXT(close)(descriptor);
}

static int spi(uint32_t request, void *argument) {
  struct spi_ioc_transfer *segment = argument;
  unsigned char bytes[4096];
  switch (request) {
    case SPI_IOC_WR_MODE: mode = *(uint8_t *)argument; return 0;
    case SPI_IOC_WR_MODE32: mode = *(uint32_t *)argument; return 0;
    case SPI_IOC_RD_MODE32: *(uint32_t *)argument = mode; return 0;
    case SPI_IOC_MESSAGE(1): break;
    default: return _IOC_TYPE(request) == SPI_IOC_MAGIC && _IOC_NR(request) ? 0 : fail(ENOTTY);
  }
  if (segment->len > sizeof bytes) return fail(EMSGSIZE);
  uint32_t wanted_mode = getenv("HEADER_MODE") ? atoi(getenv("HEADER_MODE")) : 0;
  if (mode != wanted_mode || segment->cs_change || segment->bits_per_word != 8) return fail(EINVAL);
  memcpy(bytes, (void *)(uintptr_t)segment->tx_buf, segment->len);
  if (ask('T', segment->speed_hz, bytes, segment->len) < 0) return -1;
  memcpy((void *)(uintptr_t)segment->rx_buf, bytes, segment->len);
  return segment->len;
}

/*
 * Tells the test that a line is low (0), driven high (1) or floating (Z). Lines from 9 up are
 * pulled down from power-up, so they float only once that is switched off.
 */
static int drive(int descriptor, int high) {
  uint64_t flags = files[descriptor].flags;
  char released = files[descriptor].line < 9 || flags & GPIO_V2_LINE_FLAG_BIAS_DISABLED ? 'Z' : '0';
  char level = !high ? '0' : flags & GPIO_V2_LINE_FLAG_OPEN_DRAIN ? released : '1';
  return ask('S', files[descriptor].line, &level, 1);
}

static int chip(enum kind kind, uint32_t request, void *argument) {
  if (request == GPIO_GET_CHIPINFO_IOCTL) {
    strcpy(((struct gpiochip_info *)argument)->label, kind == HEADER ? "pinctrl-rp1" : "expander");
    return 0;
  }
  struct gpio_v2_line_request *wanted = argument;
  if (request != GPIO_V2_GET_LINE_IOCTL) return fail(ENOTTY);
  if (kind != HEADER || wanted->num_lines != 1 || wanted->offsets[0] >= LINES) return fail(EINVAL);
  if (taken[wanted->offsets[0]]) return fail(EBUSY);
  if ((wanted->fd = pretend(LINE)) < 0) return -1;
  taken[wanted->offsets[0]] = 1;
  files[wanted->fd].line = wanted->offsets[0];
  files[wanted->fd].flags = wanted->config.flags;
  if (!(wanted->config.flags & GPIO_V2_LINE_FLAG_OUTPUT)) return 0;
  struct gpio_v2_line_config_attribute *first = wanted->config.attrs;
  return drive(wanted->fd, wanted->config.num_attrs == 1 &&
                               first->attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES &&
                               (first->attr.values & first->mask & 1));
}

static int line(int descriptor, uint32_t request, struct gpio_v2_line_values *values) {
  char level = 0;
  if (values->mask != 1) return fail(EINVAL);
  if (request == GPIO_V2_LINE_SET_VALUES_IOCTL) {
    int output = files[descriptor].flags & GPIO_V2_LINE_FLAG_OUTPUT;
    return output ? drive(descriptor, values->bits & 1) : fail(EPERM);
  }
  if (request != GPIO_V2_LINE_GET_VALUES_IOCTL) return fail(ENOTTY);
  if (ask('G', files[descriptor].line, &level, 1) < 0) return -1;
  values->bits = level == '1';
  return 0;
}

/* Like the kernel, it looks only at the low 32 bits of a request. */
int ioctl(int descriptor, unsigned long request, ...) {
  va_list rest;
  va_start(rest, request);
  void *argument = va_arg(rest, void *);
  va_end(rest);
  enum kind kind = descriptor >= 0 && descriptor < DESCRIPTORS ? files[descriptor].kind : REAL;
  switch (kind) {
    case SPI: return spi(request, argument);
    case EXPANDER:
    case HEADER: return chip(kind, request, argument);
    case LINE: return line(descriptor, request, argument);
    default: return NEXT(ioctl)(descriptor, request, argument);
  }
}
