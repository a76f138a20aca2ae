// The PS/2 keyboard, with a US layout. arch.h declares keyboard_get.
#pragma once

void keyboard_setup(void);
