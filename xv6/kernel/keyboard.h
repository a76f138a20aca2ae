// The PS/2 keyboard, with a US layout. The console holds the lock.
#pragma once

void keyboard_setup(void);

// The next key that was pressed, as in keys.h, or NO_KEY.
int keyboard_get(void);
