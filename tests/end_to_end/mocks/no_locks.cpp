// Preloaded, this makes every lock on a file under a folder named `lockless` fail with the error
// number $LOCK_ERROR, as on Lustre without `flock`, or on NFS without its lock service.

#include <dlfcn.h>
#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace {

bool refused(int descriptor) {
  char link[64];
  char path[4096]{};
  std::snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
  if (readlink(link, path, sizeof path - 1) < 0 || !std::strstr(path, "/lockless/")) return false;
  errno = std::atoi(std::getenv("LOCK_ERROR"));
  return true;
}

}  // namespace

extern "C" int flock(int descriptor, int operation) {
  static const auto real = reinterpret_cast<int (*)(int, int)>(dlsym(RTLD_NEXT, "flock"));
  return refused(descriptor) ? -1 : real(descriptor, operation);
}

extern "C" int fcntl64(int descriptor, int command, ...) {
  static const auto real = reinterpret_cast<int (*)(int, int, ...)>(dlsym(RTLD_NEXT, "fcntl64"));
  va_list rest;
  va_start(rest, command);
  void* argument = va_arg(rest, void*);
  va_end(rest);
  const bool locks = command == F_GETLK || command == F_SETLK || command == F_SETLKW;
  return locks && refused(descriptor) ? -1 : real(descriptor, command, argument);
}
