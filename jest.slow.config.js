import quick from './jest.config.js';

export default { ...quick, roots: ['<rootDir>/tests/slow'], testPathIgnorePatterns: [] };
