/* tcmu UIO SOCKET: hands each SCSI command of a target_core_user device to the simulated card at SOCKET.
   Out: CDB length, CDB, data length, data. Back: status, sense length, data length, sense, data. */
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>
/* The kernel's header would define struct iovec again. */
#define __LINUX_UIO_H
#include <linux/target_core_user.h>

static void take(int card, void *into, size_t length) {
  if (length && recv(card, into, length, MSG_WAITALL) != (ssize_t)length) exit(1);
}

static void serve(int card, char *ring, struct tcmu_cmd_entry *entry) {
  static const int32_t lengths[] = {6, 10, 10, 12, 16, 12, 10, 10};
  static char data[1 << 24];
  unsigned char *cdb = (unsigned char *)ring + entry->req.cdb_off;
  struct iovec *pieces = entry->req.iov;
  int32_t length = 0, head[3];
  char sense[TCMU_SENSE_BUFFERSIZE] = {0};
  for (unsigned i = 0; i < entry->req.iov_cnt; length += pieces[i++].iov_len)
    memcpy(data + length, ring + (size_t)pieces[i].iov_base, pieces[i].iov_len);
  send(card, &lengths[cdb[0] >> 5], 4, 0);
  send(card, cdb, lengths[cdb[0] >> 5], 0);
  send(card, &length, 4, 0);
  send(card, data, length, 0);
  take(card, head, sizeof head);
  take(card, sense, head[1]);
  memset(data, 0, length);
  take(card, data, head[2]);
  for (unsigned i = 0, at = 0; head[2] && i < entry->req.iov_cnt; at += pieces[i++].iov_len)
    memcpy(ring + (size_t)pieces[i].iov_base, data + at, pieces[i].iov_len);
  entry->rsp.scsi_status = head[0];
  memcpy(entry->rsp.sense_buffer, sense, sizeof sense);
}

int main(int count, char **arguments) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  char path[99];
  size_t size;
  if (count != 3) return 2;
  snprintf(path, sizeof path, "/sys/class/uio/%s/maps/map0/size", arguments[1]);
  if (fscanf(fopen(path, "r"), "%zx", &size) != 1) return 1;
  snprintf(path, sizeof path, "/dev/%s", arguments[1]);
  snprintf(address.sun_path, sizeof address.sun_path, "%s", arguments[2]);
  int device = open(path, O_RDWR), card = socket(AF_UNIX, SOCK_STREAM, 0), events;
  char *ring = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, device, 0);
  volatile struct tcmu_mailbox *box = (void *)ring;
  if (ring == MAP_FAILED || connect(card, (struct sockaddr *)&address, sizeof address)) return 1;
  do {
    while (box->cmd_tail != box->cmd_head) {
      struct tcmu_cmd_entry *entry = (void *)(ring + box->cmdr_off + box->cmd_tail);
      if (tcmu_hdr_get_op(entry->hdr.len_op) == TCMU_OP_CMD) serve(card, ring, entry);
      box->cmd_tail = (box->cmd_tail + tcmu_hdr_get_len(entry->hdr.len_op)) % box->cmdr_size;
    }
  } while (write(device, &events, 4) == 4 && read(device, &events, 4) == 4);
  return 0;
}
