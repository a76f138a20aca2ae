#pragma once

#include <stat.h>
