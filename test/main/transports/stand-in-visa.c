/*
 * A stand-in for a vendor's VISA library, with the types, attributes and status codes of VPP-4.3.2. It passes each
 * call to a VXI-11 server on loopback, whose port is the board number of a GPIB name or the serial number of a USB one.
 * STAND_IN_VISA_USB holds the names that a search finds, with spaces between them.
 */
#include <arpa/inet.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

typedef int32_t ViStatus;
typedef uint32_t ViUInt32, ViSession, ViAttr;
typedef uint16_t ViUInt16;
typedef uintptr_t ViAttrState;

#define VI_SUCCESS 0
#define VI_SUCCESS_MAX_CNT 0x3FFF0006
#define VI_ERROR_INV_OBJECT ((ViStatus)0xBFFF000E)
#define VI_ERROR_RSRC_NFOUND ((ViStatus)0xBFFF0011)
#define VI_ERROR_INV_RSRC_NAME ((ViStatus)0xBFFF0012)
#define VI_ERROR_TMO ((ViStatus)0xBFFF0015)
#define VI_ERROR_NSUP_ATTR ((ViStatus)0xBFFF001D)
#define VI_ERROR_NSUP_ATTR_STATE ((ViStatus)0xBFFF001E)
#define VI_ERROR_ALLOC ((ViStatus)0xBFFF003C)
#define VI_ERROR_CONN_LOST ((ViStatus)0xBFFF00A6)
#define VI_ATTR_SEND_END_EN 0x3FFF0016
#define VI_ATTR_TMO_VALUE 0x3FFF001A
#define VI_ATTR_TERMCHAR_EN 0x3FFF0038
#define VI_INTF_GPIB 1
#define VI_INTF_USB 7

enum { CREATE_LINK = 10, WRITE = 11, READ = 12 };
enum { MAX_OBJECTS = 4096 };

/* A resource manager has no parent, and a search has no socket. */
static struct Object {
  int open, socket;
  ViUInt32 parent, link, timeoutMs, sendEnd, searched;
} objects[MAX_OBJECTS];
static atomic_uint lastObject;

static int isOpen(ViSession vi) { return vi < MAX_OBJECTS && objects[vi].open; }

static ViStatus create(ViSession parent, ViSession *vi) {
  if ((*vi = ++lastObject) >= MAX_OBJECTS) return VI_ERROR_ALLOC;
  objects[*vi] = (struct Object){.open = 1, .socket = -1, .parent = parent, .timeoutMs = 2000, .sendEnd = 1};
  return VI_SUCCESS;
}

static int receive(int socket, void *bytes, size_t count) {
  return count == 0 || recv(socket, bytes, count, MSG_WAITALL) == (ssize_t)count;
}

/* One RPC call. `data` follows the arguments, and whatever follows the results goes to `reply`. */
static ViStatus call(ViSession vi, int procedure, const ViUInt32 *arguments, int argumentCount, const void *data,
                     ViUInt32 dataBytes, ViUInt32 *results, int resultCount, void *reply) {
  if (!isOpen(vi) || objects[vi].socket < 0) return VI_ERROR_INV_OBJECT;
  int socket = objects[vi].socket;
  ViUInt32 head[11] = {0, 1, 0, 2, 0x0607AF, 1, procedure}, padding;
  size_t wordCount = 11 + argumentCount + (dataBytes + 3) / 4;
  ViUInt32 *words = calloc(wordCount, 4);
  head[0] = 0x80000000 | (4 * wordCount - 4);
  for (int i = 0; i < 11 + argumentCount; i++) words[i] = htonl(i < 11 ? head[i] : arguments[i - 11]);
  if (data) memcpy(words + 11 + argumentCount, data, dataBytes);
  int sent = write(socket, words, 4 * wordCount) == (ssize_t)(4 * wordCount);
  free(words);
  if (!sent || !receive(socket, head, 28) || !receive(socket, results, 4 * resultCount)) return VI_ERROR_CONN_LOST;
  for (int i = 0; i < resultCount; i++) results[i] = ntohl(results[i]);
  if (reply && !(receive(socket, reply, results[2]) && receive(socket, &padding, -results[2] % 4)))
    return VI_ERROR_CONN_LOST;
  return results[0] == 0 ? VI_SUCCESS : results[0] == 15 ? VI_ERROR_TMO : VI_ERROR_CONN_LOST;
}

/* The interface type of a name, or 0 if VISA would refuse it. */
static int parse(const char *name, unsigned *port) {
  int type = 0, start = 0, end = 0;
  if (sscanf(name, "GPIB%u::%*u%n", port, &start) == 1 && start) type = VI_INTF_GPIB;
  else if (sscanf(name, "USB0::0x%*x::0x%*x::%u%n", port, &start) == 1) type = VI_INTF_USB;
  // A secondary address or a USB interface number may come next.
  sscanf(name + start, "::%*u%n", &end);
  return strcmp(name + start + end, "::INSTR") ? 0 : type;
}

ViStatus viOpenDefaultRM(ViSession *vi) { return create(0, vi); }

ViStatus viClose(ViSession vi) {
  if (!isOpen(vi)) return VI_ERROR_INV_OBJECT;
  for (ViSession child = 1; child < MAX_OBJECTS; child++)
    if (objects[child].parent == vi) viClose(child);
  if (objects[vi].socket >= 0) close(objects[vi].socket);
  objects[vi].open = 0;
  return VI_SUCCESS;
}

ViStatus viOpen(ViSession manager, const char *name, ViUInt32 mode, ViUInt32 timeoutMs, ViSession *vi) {
  unsigned port;
  if (!isOpen(manager)) return VI_ERROR_INV_OBJECT;
  if (!parse(name, &port)) return VI_ERROR_INV_RSRC_NAME;
  if (create(manager, vi)) return VI_ERROR_ALLOC;
  struct sockaddr_in to = {.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
  ViUInt32 arguments[] = {0, mode, timeoutMs, 5}, results[4];
  objects[*vi].socket = socket(AF_INET, SOCK_STREAM, 0);
  if (port == 0 || connect(objects[*vi].socket, (struct sockaddr *)&to, sizeof to) ||
      call(*vi, CREATE_LINK, arguments, 4, "inst0", 5, results, 4, NULL)) {
    viClose(*vi);
    return VI_ERROR_RSRC_NFOUND;
  }
  objects[*vi].link = results[1];
  return VI_SUCCESS;
}

ViStatus viFindNext(ViSession list, char name[]) {
  const char *names = getenv("STAND_IN_VISA_USB");
  int length;
  if (!isOpen(list)) return VI_ERROR_INV_OBJECT;
  if (!names || sscanf(names + objects[list].searched, "%255s%n", name, &length) != 1) return VI_ERROR_RSRC_NFOUND;
  objects[list].searched += length;
  return VI_SUCCESS;
}

ViStatus viFindRsrc(ViSession manager, const char *pattern, ViSession *list, ViUInt32 *count, char name[]) {
  if (!isOpen(manager)) return VI_ERROR_INV_OBJECT;
  if (strcmp(pattern, "USB?*INSTR") || create(manager, list)) return VI_ERROR_RSRC_NFOUND;
  for (*count = 0; viFindNext(*list, name) == VI_SUCCESS;) ++*count;
  objects[*list].searched = 0;
  return viFindNext(*list, name);
}

ViStatus viSetAttribute(ViSession vi, ViAttr attribute, ViAttrState value) {
  if (!isOpen(vi)) return VI_ERROR_INV_OBJECT;
  if (attribute == VI_ATTR_TMO_VALUE && value <= UINT32_MAX) objects[vi].timeoutMs = value;
  else if (attribute == VI_ATTR_SEND_END_EN && value <= 1) objects[vi].sendEnd = value;
  else if (attribute == VI_ATTR_TERMCHAR_EN) return value ? VI_ERROR_NSUP_ATTR_STATE : VI_SUCCESS;
  else return VI_ERROR_NSUP_ATTR;
  return VI_SUCCESS;
}

ViStatus viWrite(ViSession vi, const unsigned char *bytes, ViUInt32 count, ViUInt32 *written) {
  if (!isOpen(vi)) return VI_ERROR_INV_OBJECT;
  ViUInt32 arguments[] = {objects[vi].link, objects[vi].timeoutMs, 0, 8 * objects[vi].sendEnd, count}, results[2] = {0};
  ViStatus status = call(vi, WRITE, arguments, 5, bytes, count, results, 2, NULL);
  *written = results[1];
  return status;
}

/* Blocks until END, a full buffer or the timeout. What came before a timeout is counted. */
ViStatus viRead(ViSession vi, unsigned char *bytes, ViUInt32 count, ViUInt32 *got) {
  if (!isOpen(vi)) return VI_ERROR_INV_OBJECT;
  for (*got = 0; *got < count;) {
    ViUInt32 arguments[] = {objects[vi].link, count - *got, objects[vi].timeoutMs, 0, 0, 0}, results[3];
    ViStatus status = call(vi, READ, arguments, 6, NULL, 0, results, 3, bytes + *got);
    if (status) return status;
    *got += results[2];
    if (results[1] & 4) return VI_SUCCESS;
  }
  return VI_SUCCESS_MAX_CNT;
}

/* For the tests: how many managers, searches and sessions are open. */
int standInOpenCount(void) {
  int count = 0;
  for (ViSession vi = 1; vi < MAX_OBJECTS; vi++) count += objects[vi].open;
  return count;
}

/* The rest is what PyVISA needs besides. */

ViStatus viParseRsrcEx(ViSession manager, const char *name, ViUInt16 *type, ViUInt16 *board, char class[],
                       char fullName[], char alias[]) {
  unsigned port;
  if (!(*type = parse(name, &port))) return VI_ERROR_INV_RSRC_NAME;
  *board = *type == VI_INTF_GPIB ? port : 0;
  strcpy(class, "INSTR");
  snprintf(fullName, 256, "%s", name);
  alias[0] = 0;
  return VI_SUCCESS;
}

ViStatus viDisableEvent(ViSession vi, ViUInt32 type, ViUInt16 mechanism) { return VI_SUCCESS; }
ViStatus viDiscardEvents(ViSession vi, ViUInt32 type, ViUInt16 mechanism) { return VI_SUCCESS; }
