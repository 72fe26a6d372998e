#!/usr/bin/env node
import '../dist/server/tutti.js';
