#pragma once

#include <fs.h>
