/** A third party's plugin: a model for each kind of kernel, and an integrator. */
package com.example.affina;
