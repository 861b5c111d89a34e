#!/usr/bin/env node
import "../dist/bundle/tools/cli/main.js";
