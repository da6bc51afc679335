import { expect, test } from 'vitest';
import { isExempt } from '../../../src/sources/archive/no-proxy.js';

test.each([
  [
    'http://a.example.com',
    ['*', 'x, EXAMPLE.com', '.example.com', '*.example.com', 'example.com.', 'x example.com:80'],
    ['', '.', 'ample.com', 'example.com:443', '0.0.0.0/0'],
  ],
  ['https://example.com.:8443', ['example.com', '.example.com:8443'], ['example.com:443']],
  [
    'http://10.1.2.3:81',
    ['10.1.2.3', '10.1.2.3:81', '10.0.0.0/8', '10.1.2.9/28', '0.0.0.0/0'],
    ['2.3', '10.1.2.16/28', '10.0.0.0/33', '10.0.0.0/x', '::/0'],
  ],
  [
    'http://[fd00::1]',
    ['fd00::1', '[fd00::1]', '[fd00::1]:80', 'fd00:0:0:0:0:0:0:1', 'fc00::/7', '[fd00::]/8'],
    ['fd00::2', 'fe80::/10', '[fd00::1]:81'],
  ],
])('what exempts %s from the proxy', (url, exempting, others) => {
  expect([...exempting, ...others].filter((list) => isExempt(new URL(url), list))).toEqual(exempting);
});
