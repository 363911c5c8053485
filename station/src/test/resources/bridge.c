/* LD_PRELOAD: hands SG_IO and the NVMe and MMC ioctls on /dev/loopN to the socket $BRIDGES/loopN, where a simulated card
   answers. An SD card's or eMMC's folder in sysfs is $BRIDGES/loopN.device. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <linux/fs.h>
#include <linux/hdreg.h>
#include <linux/major.h>
#include <linux/mmc/ioctl.h>
#include <linux/nvme_ioctl.h>
#include <scsi/sg.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <asm/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/un.h>
#include <unistd.h>

enum { NVME_ID = -1, NVME_ADMIN = -2, MMC_COMMAND = -3, DISCARD = -4, SECURE_DISCARD = -5 };

static int card_behind(int fd) {
  struct stat node;
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  if (!getenv("BRIDGES") || fstat(fd, &node) || !S_ISBLK(node.st_mode) || major(node.st_rdev) != LOOP_MAJOR) return -1;
  snprintf(address.sun_path, sizeof address.sun_path, "%s/loop%u", getenv("BRIDGES"), minor(node.st_rdev));
  int card = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  if (connect(card, (struct sockaddr *)&address, sizeof address) == 0) return card;
  close(card);
  return -1;
}

static int take(int card, void *into, size_t length) { return !length || recv(card, into, length, MSG_WAITALL) == (ssize_t)length; }

/* Out: CDB length, direction, data length, CDB, data. Back: status, sense length, data length, sense, data. */
static int exchange(int card, sg_io_hdr_t *io) {
  int out = io->dxfer_direction == SG_DXFER_TO_DEV;
  int32_t head[3] = {io->cmd_len, !io->dxfer_len ? 0 : out ? 2 : 1, io->dxfer_len};
  unsigned char sense[256];
  send(card, head, sizeof head, MSG_NOSIGNAL);
  send(card, io->cmdp, io->cmd_len, MSG_NOSIGNAL);
  if (out) send(card, io->dxferp, io->dxfer_len, MSG_NOSIGNAL);
  if (!take(card, head, sizeof head) || !take(card, sense, head[1]) || !take(card, io->dxferp, head[2])) return -1;
  io->status = head[0];
  io->masked_status = head[0] >> 1;
  io->host_status = 0;
  io->driver_status = head[1] ? 8 : 0;
  io->sb_len_wr = head[1] < io->mx_sb_len ? head[1] : io->mx_sb_len;
  io->resid = out ? 0 : io->dxfer_len - head[2];
  io->info = head[0] ? SG_INFO_CHECK : SG_INFO_OK;
  memcpy(io->sbp, sense, io->sb_len_wr);
  return 0;
}

/* Out: which ioctl, in place of a CDB length; for a command, its struct and data. Back: result, data length, data. */
static int exchange_nvme(int card, struct nvme_passthru_cmd *command) {
  int32_t head[2] = {command ? NVME_ADMIN : NVME_ID};
  void *data = command ? (void *)(uintptr_t)command->addr : NULL;
  send(card, head, sizeof head[0], MSG_NOSIGNAL);
  if (command) send(card, command, sizeof *command, MSG_NOSIGNAL);
  if (command && command->opcode & 1 && command->data_len) send(card, data, command->data_len, MSG_NOSIGNAL);
  return take(card, head, sizeof head) && take(card, data, head[1]) ? head[0] : -1;
}

/* Out: which ioctl, and each command's struct. Back for each: its status, data length, data. A card without an answer hangs up. */
static int exchange_mmc(int card, struct mmc_ioc_multi_cmd *list) {
  for (struct mmc_ioc_cmd *command = list->cmds; command < list->cmds + list->num_of_cmds; command++) {
    int32_t head[2] = {MMC_COMMAND};
    send(card, head, sizeof head[0], MSG_NOSIGNAL);
    send(card, command, sizeof *command, MSG_NOSIGNAL);
    if (!take(card, head, sizeof head) || !take(card, (void *)(uintptr_t)command->data_ptr, head[1])) return -1;
    command->response[0] = head[0];
  }
  return 0;
}

/* Out: which ioctl, offset, length. Back: result, and a data length of 0. */
static int exchange_discard(int card, int32_t kind, uint64_t range[2]) {
  int32_t head[2] = {kind};
  send(card, head, sizeof head[0], MSG_NOSIGNAL);
  send(card, range, 2 * sizeof range[0], MSG_NOSIGNAL);
  return take(card, head, sizeof head) ? head[0] : -1;
}

int ioctl(int fd, unsigned long request, ...) {
  va_list rest;
  va_start(rest, request);
  void *argument = va_arg(rest, void *);
  va_end(rest);
  /* Some callers pass the request as a signed int. The kernel, too, takes only its low half. */
  int nvme = request == NVME_IOCTL_ID || (uint32_t)request == NVME_IOCTL_ADMIN_CMD;
  int mmc = (uint32_t)request == MMC_IOC_MULTI_CMD;
  int discard = request == BLKDISCARD || request == BLKSECDISCARD;
  int card = nvme || mmc || discard || request == SG_IO || request == HDIO_GETGEO ? card_behind(fd) : -1;
  if (card < 0) return ((int (*)(int, unsigned long, ...))dlsym(RTLD_NEXT, "ioctl"))(fd, request, argument);
  /* hdparm asks for the geometry to make sure that it has no partition. */
  int result = nvme ? exchange_nvme(card, request == NVME_IOCTL_ID ? NULL : argument)
             : mmc ? exchange_mmc(card, argument)
             : discard ? exchange_discard(card, request == BLKDISCARD ? DISCARD : SECURE_DISCARD, argument)
             : request == SG_IO ? exchange(card, argument) : !memset(argument, 0, sizeof(struct hd_geometry));
  close(card);
  if (result < 0) errno = mmc ? ETIMEDOUT : EIO;
  return result;
}

/* A loop device has no "device" of its own in sysfs. */
static const char *redirected(const char *path, char into[PATH_MAX]) {
  unsigned number;
  int end = 0;
  if (sscanf(path, "/sys/devices/virtual/block/loop%u/device%n", &number, &end) != 1 || !end || !getenv("BRIDGES")) return path;
  snprintf(into, PATH_MAX, "%s/loop%u.device%s", getenv("BRIDGES"), number, path + end);
  return into;
}

/* These two are what Java's file system calls. */
int open64(const char *path, int flags, mode_t mode) {
  char other[PATH_MAX];
  return ((int (*)(const char *, int, ...))dlsym(RTLD_NEXT, "open64"))(redirected(path, other), flags, mode);
}

char *__realpath_chk(const char *path, char *resolved, size_t room) {
  char other[PATH_MAX];
  return ((char *(*)(const char *, char *, size_t))dlsym(RTLD_NEXT, "__realpath_chk"))(redirected(path, other), resolved, room);
}

/* With $BAD_SECTORS set, the file $BRIDGES/loopN.bad may name one: a letter for its fault, and its offset.
   This returns the letter if the transfer covers that sector, and where the sector is in it. */
static char bad_sector(int fd, size_t count, off_t offset, size_t *at) {
  struct stat node;
  char path[PATH_MAX], fault = 0;
  long where = -1;
  if (!getenv("BAD_SECTORS") || fstat(fd, &node) || !S_ISBLK(node.st_mode) || major(node.st_rdev) != LOOP_MAJOR) return 0;
  snprintf(path, sizeof path, "%s/loop%u.bad", getenv("BRIDGES"), minor(node.st_rdev));
  FILE *file = fopen(path, "re");
  if (!file) return 0;
  int named = fscanf(file, "%c %ld", &fault, &where) == 2;
  fclose(file);
  *at = where - offset;
  return named && where >= offset && *at < count ? fault : 0;
}

/* U is unreadable, and F flips a bit. */
ssize_t pread(int fd, void *into, size_t count, off_t offset) {
  size_t at;
  char fault = bad_sector(fd, count, offset, &at);
  if (fault == 'U') return errno = ENODATA, -1;
  ssize_t moved = pread64(fd, into, count, offset);
  if (fault == 'F') ((char *)into)[at + 100] ^= 4;
  return moved;
}

/* R refuses a write, and L loses it without a word. */
ssize_t pwrite(int fd, const void *from, size_t count, off_t offset) {
  size_t at;
  char fault = bad_sector(fd, count, offset, &at);
  if (fault == 'R') return errno = ENODATA, -1;
  if (fault != 'L') return pwrite64(fd, from, count, offset);
  size_t after = at + 512;
  return pwrite64(fd, from, at, offset) < 0 || pwrite64(fd, (const char *)from + after, count - after, offset + after) < 0 ? -1 : (ssize_t)count;
}
