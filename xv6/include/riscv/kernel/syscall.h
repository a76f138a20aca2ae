#pragma once

#include <syscall.h>
