#pragma once

#include <memlayout.h>
