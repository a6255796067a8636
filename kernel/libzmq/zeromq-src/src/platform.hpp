// What libzmq's own configuration would find out about the system.
#pragma once

#define ZMQ_STATIC
#define ZMQ_POLL_BASED_ON_POLL
#define HAVE_STRNLEN

#if defined _WIN32
#define ZMQ_HAVE_WINDOWS
// MinGW's C++ library may have no threads.
#define ZMQ_USE_CV_IMPL_WIN32API
// Through wepoll.
#define ZMQ_IOTHREAD_POLLER_USE_EPOLL
#else
#define ZMQ_USE_CV_IMPL_STL11
#define ZMQ_HAVE_IPC
#define ZMQ_HAVE_STRUCT_SOCKADDR_UN
#define ZMQ_HAVE_UIO
#if defined __linux__
#define ZMQ_HAVE_LINUX
#define ZMQ_IOTHREAD_POLLER_USE_EPOLL
#else
#define ZMQ_IOTHREAD_POLLER_USE_KQUEUE
#endif

// Only some C libraries have strlcpy. Under another name, libzmq's own clashes with none.
#include <string.h>
#undef strlcpy
#define strlcpy zmq_strlcpy
#endif
